package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import memwheel.running.experiment.Experiment;
import memwheel.running.rig.ColorWheel;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.RigFile;
import memwheel.running.session.scenes.RigFeasibility;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    @TempDir
    Path folder;

    @Test
    void itPrintsCountsFramesAndLimitsAndDrawsEachCondition() throws Exception {
        Designs.write(
                folder,
                "rig.yaml",
                Designs.SCREEN.replace("46 cm", "33 cm").replace("120 Hz", "75 Hz") + Designs.MOUSE);
        try (Desktop desktop = Desktop.start(folder);
                Program check = desktop.run(
                        folder, "check", "dual-report-location-cue", "--rig", "rig.yaml", "--out", "boards")) {
            assertThat(check.exits(0))
                    .contains(
                            "216 in 6 blocks, and 6 of practice",
                            "108  delay long",
                            "Expected duration: 38 min",
                            "150 frames, gaze gated",
                            "38 frames (rounded to 506.7 ms)",
                            "'wheel' can reach 29 px past the edge",
                            "172 of the 360 hues",
                            "ΔE76 22.5",
                            "wheel: {lightness: 50, center: [20, 20], radius: 37}");
        }
        for (String delay : List.of("short", "long")) {
            BufferedImage board = ImageIO.read(folder.resolve("boards/dual-report-location-cue_" + delay + ".png")
                    .toFile());
            int across = board.getWidth() / 584;
            assertThat(IntStream.range(0, 8)
                            .mapToObj(panel -> IntStream.of(board.getRGB(
                                            24 + 584 * (panel % across),
                                            24 + 700 * (panel / across),
                                            560,
                                            560,
                                            null,
                                            0,
                                            560))
                                    .anyMatch(argb -> Screenshot.isColored(argb & 0xFFFFFF))))
                    .containsExactly(false, false, true, false, false, true, true, true);
        }
    }

    @Test
    void withNoDisplayItStillChecks() throws Exception {
        try (Program check = Program.start(folder, Optional.empty(), "check", "quad-color")) {
            assertThat(check.exits(0)).contains("Trials: 210", "no storyboard was drawn", "xvfb-run");
        }
    }

    @Test
    void aSingleColourOutOfGamutIsNamed() {
        Experiment experiment =
                Designs.experiment(folder, "extends: memory-orientation\nbackground: {lab: [50, 120, -120]}");
        assertThat(new RigFeasibility(experiment, RigFile.bundled()).outOfGamut())
                .singleElement()
                .asString()
                .contains("of the background");
    }

    @Test
    void theWheelsThatItOffersFitAndOneUnitMoreDoesNot() {
        ColorWheel published = new ColorWheel(50, 20, 20, 60);
        for (ColorWheel offered :
                List.of(published.largestAboutCenter(Colorimetry.SRGB), published.largestAnywhere(Colorimetry.SRGB))) {
            assertThat(offered.clippingOn(Colorimetry.SRGB).hues()).isZero();
            assertThat(new ColorWheel(50, offered.centerA(), offered.centerB(), offered.radius() + 1)
                            .clippingOn(Colorimetry.SRGB)
                            .hues())
                    .isPositive();
        }
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSessionThatNobodyCouldSitThroughGetsAWarningFromCheckAndRun(@TempDir Path here) throws Exception {
        Path endless = Designs.write(here, "endless.yaml", "extends: demo\nblocks: {count: 1000, trials: 100000}\n");
        assertThat(Program.start(here, Optional.empty(), "check", endless).exits(0))
                .contains("100000000 in 1000 blocks", "warning: this session would take");
        Path slow = Designs.write(
                here, "slow.yaml", "extends: demo\nconditions: {delay: {short: 500 s}}\nblocks: {trials: 216}\n");
        assertThat(Program.start(here, Optional.empty(), "run", slow, "--participant", "p")
                        .exits(2))
                .containsPattern("would take 30.\\d hours, with 216 trials whose longest phase, 'delay', lasts 500 s");
    }
}
