package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.trials.Feature;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads every hue of the papers' wheel back from the window, against a conversion that shares no code with ours. */
class WheelPixelsTest {

    private static final String MEASURED = """
            color:
              red: {luminance: 27.5, x: 0.672, y: 0.315, gamma: 2.31}
              green: {luminance: 83.1, x: 0.265, y: 0.668, gamma: 2.14}
              blue: {luminance: 9.2, x: 0.152, y: 0.057, gamma: 1.97}
              white: {luminance: 119.6, x: 0.309, y: 0.325}
              black: {luminance: 0.14, x: 0.27, y: 0.28}
            """;

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void onAnSrgbRig() throws Exception {
        // The matrix of IEC 61966-2-1, to the digits of CSS Color 4.
        RealMatrix toRgb = MatrixUtils.createRealMatrix(new double[][] {
            {3.2409699, -1.5373832, -0.4986108}, {-0.9692436, 1.8759675, 0.0415551}, {0.0556301, -0.2039770, 1.0569715}
        });
        assertWindowShows(
                "color: srgb\n",
                hue -> pack(
                        toRgb.operate(xyz(hue, light(1, 0.3127, 0.3290))),
                        (channel, linear) ->
                                linear < 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 5.0 / 12) - 0.055));
    }

    @Test
    void onAMeasuredRig() throws Exception {
        RealMatrix primaries = MatrixUtils.createRealMatrix(
                        new double[][] {light(27.5, 0.672, 0.315), light(83.1, 0.265, 0.668), light(9.2, 0.152, 0.057)})
                .transpose();
        double[] gamma = {2.31, 2.14, 1.97};
        assertWindowShows(
                MEASURED,
                hue -> pack(
                        new LUDecomposition(primaries)
                                .getSolver()
                                .solve(MatrixUtils.createRealVector(xyz(hue, light(119.6, 0.309, 0.325)))
                                        .subtract(MatrixUtils.createRealVector(light(0.14, 0.27, 0.28))))
                                .toArray(),
                        (channel, linear) -> Math.pow(linear, 1 / gamma[channel])));
    }

    /** Shows 360 items, one of each hue, round a circle, and then the wheel of 360 steps. */
    private void assertWindowShows(String color, IntUnaryOperator expected) throws Exception {
        Path rig = Designs.write(folder, "rig.yaml", Designs.SCREEN + Designs.MOUSE + color);
        Path design = Designs.write(folder, "design.yaml", """
                set_size: 360
                features:
                  color: {wheel: {lightness: 50, center: [20, 20], radius: 60}, steps: 360, separation: 1 deg}
                  location: {eccentricity: 345 px, steps: 360, separation: 1 deg}
                trial:
                  - phase: all
                    report: color
                    show:
                      - {draw: disc, of: items, radius: 2.9 px}
                      - {draw: wheel, feature: color, radius: 300 px, thickness: 30 px}
                      - {draw: disc, of: target, radius: 1 px}
                blocks: {trials: 1}
                screens: {ready: none}
                """);
        Screenshot shot;
        try (Desktop desktop = Desktop.start(folder);
                Program program = desktop.run(
                        folder, "run", design, "--rig", rig, "--participant", "p", "--no-fit", "--out", "session")) {
            shot = desktop.await("the wheel", seen -> seen.count(Screenshot::isColored) > 50_000);
            desktop.point(300, 0);
            desktop.click();
            program.exits(0);
        }
        Attempt attempt =
                StoredSession.open(folder.resolve("session")).attempts().get(0);
        double rotation = attempt.answers().get(0).wheelRotation().orElseThrow();
        Set<Integer> hues = new HashSet<>();
        for (int item = 0; item < 360; item++) {
            double radians = attempt.items().get(Feature.COLOR).get(item);
            int hue = Math.floorMod(Math.round(Math.toDegrees(radians)), 360);
            hues.add(hue);
            int onItem = shot.rgbAt(345, attempt.items().get(Feature.LOCATION).get(item));
            assertThat(Screenshot.difference(onItem, expected.applyAsInt(hue)))
                    .as("the item of hue %s", hue)
                    .isLessThanOrEqualTo(1);
            assertThat(Screenshot.difference(shot.rgbAt(300, radians + rotation), expected.applyAsInt(hue)))
                    .as("the wheel at hue %s", hue)
                    .isLessThanOrEqualTo(1);
        }
        assertThat(hues).hasSize(360);
    }

    private static double[] light(double luminance, double x, double y) {
        return new double[] {x / y * luminance, luminance, (1 - x - y) / y * luminance};
    }

    /** CIE 15, with its constants ε and κ. */
    private static double[] xyz(int hue, double[] white) {
        double fy = 66.0 / 116;
        double[] f = {
            fy + (20 + 60 * Math.cos(Math.toRadians(hue))) / 500,
            fy,
            fy - (20 + 60 * Math.sin(Math.toRadians(hue))) / 200
        };
        return IntStream.range(0, 3)
                .mapToDouble(i -> white[i]
                        * (Math.pow(f[i], 3) > 216.0 / 24389 ? Math.pow(f[i], 3) : (116 * f[i] - 16) * 27 / 24389))
                .toArray();
    }

    private static int pack(double[] linear, BiFunction<Integer, Double, Double> encode) {
        return IntStream.range(0, 3)
                .map(i -> (int) Math.round(255 * encode.apply(i, Math.min(1, Math.max(0, linear[i])))) << (16 - 8 * i))
                .sum();
    }
}
