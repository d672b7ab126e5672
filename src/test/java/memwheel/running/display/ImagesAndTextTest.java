package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.imageio.ImageIO;
import memwheel.files.Bundled;
import memwheel.running.experiment.Experiment;
import memwheel.running.journal.StoredSession;
import memwheel.running.scene.Figure;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagesAndTextTest {
    @TempDir
    Path folder;

    @Test
    void aLabsImagesServeAsStimulusProbeAndWheel() throws Exception {
        writeRings();
        Path design = Designs.write(folder, "design.yaml", """
                set_size: 1
                features:
                  shape: {images: shapes}
                trial:
                  - phase: match
                    report: shape
                    show:
                      - {draw: shape, of: items, at: [-100 px, 0], size: 160 px, filled: true, color: red}
                      - {draw: shape, of: response, at: [100 px, 0], size: 160 px, filled: true, color: green}
                      - {draw: wheel, feature: shape, radius: 300 px, thickness: 100 px, color: blue}
                blocks: {trials: 1}
                screens: {ready: none}
                """);
        Screenshot shot;
        try (Desktop desktop = Desktop.start(folder);
                Program program = desktop.run(
                        folder, "run", design, "--participant", "p", "--seed", 1, "--no-fit", "--out", "session")) {
            int before = desktop.await("the shapes", seen -> seen.rgb(100, 0) == 0x00FF00)
                    .count(rgb -> rgb == 0x00FF00);
            desktop.point(0, 300);
            shot = desktop.await("another probe", seen -> seen.count(rgb -> rgb == 0x00FF00) != before);
            desktop.click();
            program.exits(0);
        }
        ReportTrial trial = StoredSession.open(folder.resolve("session"))
                .trials()
                .reportTrials()
                .get(0);
        assertThat(radiusPx(shot, 0xFF0000))
                .isCloseTo(shownRadiusPx(trial.items().target(Feature.SHAPE)), within(1.5));
        assertThat(radiusPx(shot, 0x00FF00))
                .isCloseTo(shownRadiusPx(trial.responses().get(0).radians()), within(1.5));
        assertThat(shot.blobs(rgb -> rgb > 0x40 && rgb <= 0xFF))
                .hasSize(15)
                .allSatisfy(ring -> assertThat(shot.rgb(ring.xPx(), ring.yPx())).isZero());
    }

    @Test
    void aMissingOrBrokenImageIsNamedBeforeAWindowOpens() throws IOException {
        writeRings();
        Path design =
                Designs.write(folder, "design.yaml", "extends: memory-shape\nfeatures:\n  shape: {images: shapes}\n");
        Files.writeString(folder.resolve("shapes/VCS_7.jpg"), "not an image");
        assertThat(Cli.refused("check", design)).contains("VCS_7.jpg", "cannot be read as an image");
        Files.delete(folder.resolve("shapes/VCS_7.jpg"));
        assertThat(Cli.refused("check", design)).contains("line 3", "number 7 is missing");
    }

    @Test
    void textThatTheFontLacksIsRefusedWithItsLine() {
        Path design = Designs.write(
                folder, "design.yaml", "extends: demo\nscreens:\n  paused: Пауза, Παύση, Tạm dừng\n  end: ありがとう\n");
        assertThat(Cli.refused("check", design)).contains("line 4", "the font has no 'あ'", "'font'");
    }

    @Test
    void aLabsOwnFontIsUsedAndACutOffOneIsRefused() throws IOException {
        byte[] bold = Bundled.resource("/com/formdev/flatlaf/fonts/inter/Inter-Bold.otf")
                .orElseThrow();
        Path font = Files.write(folder.resolve("bold.otf"), bold);
        Experiment experiment = Designs.experiment(folder, "extends: demo\nscreens: {font: bold.otf}");
        assertThat(Typeface.of(experiment.screens().font()).shape("Hello").width())
                .isGreaterThan(Typeface.of(Optional.empty()).shape("Hello").width());
        Files.write(font, Arrays.copyOf(bold, bold.length / 2));
        assertThatThrownBy(() -> Typeface.of(Optional.of(font))).hasMessageContaining("not a font");
    }

    @Test
    void rightToLeftTextIsLaidOutInReverse() {
        Typeface inter = Typeface.of(Optional.empty());
        Function<String, List<Integer>> visible = text -> inter.shape(text).glyphs().stream()
                .map(Typeface.Glyph::index)
                .filter(glyph -> glyph != inter.shape(" ").glyphs().get(0).index())
                .toList();
        assertThat(visible.apply(Character.toString(0x202E) + "abc")).isEqualTo(visible.apply("cba"));
    }

    @Test
    void longTextIsWrappedAndShrunkToFit() {
        CoverageMask mask = TextBlock.rasterize(
                Typeface.of(Optional.empty()), new Figure.Text("Remember all of them. ".repeat(80), 30), 800, 400);
        assertThat(mask.columns()).isBetween(600, 800);
        assertThat(mask.rows()).isBetween(200, 400);
    }

    /** Image n is a black ring on white, whose radius grows with n. */
    private void writeRings() throws IOException {
        Files.createDirectory(folder.resolve("shapes"));
        for (int number = 1; number <= 360; number++) {
            BufferedImage image = new BufferedImage(80, 80, BufferedImage.TYPE_BYTE_GRAY);
            for (int i = 0; i < 80 * 80; i++) {
                double beyond = Math.hypot(i % 80 - 39.5, Math.floorDiv(i, 80) - 39.5) - outerRadius(number - 1);
                image.setRGB(i % 80, i / 80, beyond > -3 && beyond < 0 ? 0 : 0xFFFFFF);
            }
            ImageIO.write(
                    image,
                    "jpg",
                    folder.resolve("shapes/VCS_" + number + ".jpg").toFile());
        }
    }

    private static double outerRadius(int degrees) {
        return 12 + degrees / 15.0;
    }

    private static double shownRadiusPx(double radians) {
        return 2 * outerRadius(Math.floorMod(Math.round(Math.toDegrees(radians)), 360));
    }

    private static double radiusPx(Screenshot shot, int color) {
        return Math.sqrt(shot.count(rgb -> Screenshot.difference(rgb, color) < 128) / Math.PI);
    }
}
