package memwheel.running.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;
import memwheel.running.rig.Xyz;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Mutations;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrateTest {
    private static final String RIG =
            "# Booth 2\n" + Designs.SCREEN + "color: srgb\n\n# By the door.\n" + Designs.MOUSE;
    private static final double[][] PRIMARIES = {{25, 0.66, 0.32, 2.4}, {80, 0.28, 0.65, 2.1}, {9, 0.15, 0.06, 1.9}};
    private static final Xyz BLACK = Xyz.ofYxy(0.2, 0.28, 0.29);

    @TempDir
    Path folder;

    /** What a perfect meter reads from a made-up display. */
    private static String reading(int rgb, String separator) {
        Xyz light = BLACK;
        for (int i = 0; i < 3; i++) {
            double[] primary = PRIMARIES[i];
            light = light.plus(Xyz.ofYxy(
                    primary[0] * Math.pow(((rgb >> (16 - 8 * i)) & 0xFF) / 255.0, primary[3]), primary[1], primary[2]));
        }
        return DoubleStream.of(light.y(), light.chromaX(), light.chromaY())
                .mapToObj(value -> Decimals.rounded(value, 5))
                .collect(Collectors.joining(separator));
    }

    private static String readings() {
        return Photometry.patches().stream()
                .map(rgb -> (rgb >> 16) + "," + ((rgb >> 8) & 0xFF) + "," + (rgb & 0xFF) + "," + reading(rgb, ","))
                .collect(Collectors.joining("\n", "R,G,B,Y,x,y\n", "\n"));
    }

    private static void assertRecovered(Path rig) {
        Colorimetry measured = RigFile.read(rig).colorimetry();
        for (int i = 0; i < 3; i++) {
            Colorimetry.Channel channel = measured.channels().get(i);
            assertThat(new double[] {
                        channel.full().y(),
                        channel.full().chromaX(),
                        channel.full().chromaY(),
                        channel.gamma().orElseThrow()
                    })
                    .containsExactly(PRIMARIES[i], within(0.002));
        }
        assertThat(measured.white().y()).isCloseTo(114.2, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readingsFromAFileGiveThePrimariesAndGammasAndLeaveTheRestOfTheRig(boolean continental) {
        Path rig = Designs.write(folder, "rig.yaml", RIG);
        String csv = continental ? "Messung\r\n" + readings().replace(',', ';').replace('.', ',') : readings();
        assertThat(Cli.ok("calibrate", "color", "--rig", rig, "--readings", Designs.write(folder, "meter.csv", csv))
                        .err())
                .isEmpty();
        assertRecovered(rig);
        assertThat(rig)
                .content()
                .startsWith("# Booth 2\n" + Designs.SCREEN)
                .endsWith("\n\n# By the door.\n" + Designs.MOUSE);
        assertThat(folder.resolve("rig.yaml.bak")).hasContent(RIG);

        Cli.ok("calibrate", "color", "--rig", rig, "--readings", folder.resolve("meter.csv"));
        assertThat(rig).hasSameTextualContentAs(folder.resolve("rig.yaml-2.bak"));
        assertThat(folder.resolve("rig.yaml.bak")).hasContent(RIG);
    }

    @Test
    void aMistypedReadingIsPointedOutAndTooFewAreRefused() {
        Path rig = Designs.write(folder, "rig.yaml", RIG);
        Path typo = Designs.write(folder, "typo.csv", readings().replace("0,128,0,1", "0,128,0,2"));
        assertThat(Cli.ok("calibrate", "color", "--rig", rig, "--readings", typo)
                        .err())
                .contains("patch 0, 128, 0");
        Path few = Designs.write(folder, "few.csv", readings().replaceAll("(?m)^0,0,[1-9].*\n", ""));
        assertThat(Cli.refused("calibrate", "color", "--rig", rig, "--readings", few))
                .contains("too few readings of blue");
    }

    @Test
    void damagedReadingsGiveAFitOrAClearError() {
        Mutations.assertOnlyClearErrors(
                readings(),
                300,
                text -> ColorFit.of(ReadingsFile.read(Designs.write(folder, "meter.csv", text)), "meter.csv"));
    }

    @Test
    void readingsCanBeTypedAtThePatches() throws Exception {
        Path rig = Designs.write(folder, "rig.yaml", RIG);
        try (Desktop desktop = Desktop.start(folder);
                Program program = desktop.run(folder, "calibrate", "color", "--rig", rig)) {
            for (int rgb : Photometry.patches()) {
                desktop.await("a patch", shot -> shot.rgb(0, 0) == rgb && shot.count(pixel -> pixel == 0xB0B0B0) > 100);
                desktop.enter(reading(rgb, " "));
            }
            program.exits(0);
        }
        assertRecovered(rig);
        assertThat(ReadingsFile.read(folder.resolve("rig-readings.csv"))).hasSize(23);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r", "c"})
    void aRulerOrACardGivesTheScreensWidth(String method) throws Exception {
        double shownPx;
        try (Desktop desktop = Desktop.start(folder);
                Program program = desktop.run(folder, "calibrate", "geometry", "--rig", "new.yaml")) {
            desktop.await("the question", shot -> shot.count(rgb -> rgb != 0) > 100);
            desktop.press(method);
            ToIntFunction<Screenshot> width = shot -> (int) IntStream.range(-640, 640)
                    .filter(x -> shot.rgb(x, 0) == 0xFFFFFF)
                    .count();
            int first = width.applyAsInt(desktop.await("something to measure", shot -> width.applyAsInt(shot) > 0));
            if (method.equals("c")) {
                desktop.press("Up");
                desktop.await("a wider card", shot -> width.applyAsInt(shot) == first + 10);
            }
            shownPx = width.applyAsInt(desktop.screenshot());
            desktop.enter(method.equals("r") ? "26,5" : "");
            desktop.enter("57");
            program.exits(0);
        }
        Rig rig = RigFile.read(folder.resolve("new.yaml"));
        assertThat(rig.screen().widthCm()).isCloseTo((method.equals("r") ? 26.5 : 8.56) * 1280 / shownPx, within(0.01));
        assertThat(rig.screen().distanceCm()).isEqualTo(57);
        assertThat(rig.adapts()).isFalse();
    }
}
