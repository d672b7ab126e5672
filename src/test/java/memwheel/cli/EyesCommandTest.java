package memwheel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Designs;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EyesCommandTest {
    private static final String DESIGN = """
            set_size: 2
            conditions:
              cueing: [cued, neutral]
            features:
              orientation: {}
              location: {eccentricity: 5 dva, separation: 60 deg}
            stimuli:
              bars: {draw: bar, of: items, length: 2 dva, thickness: 0.3 dva}
              mark: {draw: ring, of: target, radius: 1 dva, thickness: 0.1 dva, color: white}
            trial:
              - {phase: sample, show: [bars], duration: 300 ms}
              - {phase: cue, show: [mark], duration: 800 ms, when: cueing = cued}
              - {phase: cue, show: [], duration: 800 ms, when: cueing = neutral}
              - {phase: response, show: [mark, {draw: bar, of: response, length: 2 dva, thickness: 0.3 dva}], report: orientation}
            blocks: {count: 1, trials: 40}
            """;

    @TempDir
    static Path folder;

    private static Path design;
    private static Path study;

    @BeforeAll
    static void simulate() {
        design = Designs.write(folder, "lean.yaml", DESIGN);
        study = folder.resolve("study");
        IntStream.range(0, 9)
                .parallel()
                .forEach(i -> HeadlessSession.run(
                        design.toString(),
                        "p" + i,
                        "mixture2:kappa=12,p_guess=0,gaze_bias=0.4,gaze_link=0.8,pupil_response=0.02",
                        60,
                        study.resolve("p" + i)));
        Cli.ok(
                "eyes",
                study,
                "--lock",
                "cue",
                "--by",
                "cueing",
                "--window",
                "0.5,0.8",
                "--out",
                folder.resolve("eyes"));
    }

    @Test
    void aPlantedBiasIsFoundWhereItIsAndAtItsSize() throws IOException {
        Csv gaze = Csv.read(folder.resolve("eyes/findings.csv")).where("quantity", "gaze_toward");

        assertThat(gaze.where("term", "cueing: cued").number("estimate"))
                .isCloseTo(0.4, within(3 * 0.4 / Math.sqrt(9 * 30)));
        assertThat(gaze.where("term", "cueing: neutral").number("estimate")).isCloseTo(0, within(0.04));
        assertThat(gaze.where("verdict", "yes").rows())
                .extracting(row -> row.get("term"))
                .containsExactly("", "cueing: neutral - cued", "cueing: cued");
        assertThat(gaze.rows()).allMatch(row -> row.get("sentence").startsWith("Simulated data."));
    }

    @Test
    void saccadesThatGoOutAndComeBackAreNotSaidToLeanThroughout() {
        assertThat(Cli.ok(
                                "eyes",
                                study,
                                "--lock",
                                "cue",
                                "--where",
                                "cueing=cued",
                                "--window",
                                "0,2",
                                "--out",
                                folder.resolve("long"))
                        .out())
                .contains(
                        "than away from it after the onset of 'cue', for a part of the window.",
                        "Gaze leaned toward the target after the onset of 'cue'.");
    }

    @Test
    void aPlantedLinkWithPrecisionIsFoundByAFormula() throws IOException {
        Cli.ok(
                "fit",
                folder.resolve("eyes/trials.csv"),
                "--where",
                "cueing=cued",
                "--model",
                "mixture2",
                "--formula",
                "kappa ~ scale(gaze_toward)",
                "--formula",
                "p_guess ~ 1",
                "--no-report",
                "--out",
                folder.resolve("link"));

        Csv slope = Csv.read(folder.resolve("link/findings.csv"))
                .where("quantity", "kappa")
                .where("verdict", "yes");
        assertThat(0.8).isBetween(slope.number("lower"), slope.number("upper"));
    }

    @Test
    void anExperimentThatAsksHasItsEyesAnalysedAndTheirColumnsFitted() throws IOException {
        Path asking = Designs.write(
                folder,
                "asking.yaml",
                DESIGN
                        + "fit: {eyes: {lock: cue, by: [cueing]}, models: [mixture2], formulas: [kappa ~ scale(gaze_toward)]}\n");

        Cli run = Cli.ok(
                "run",
                asking,
                "--participant",
                "a",
                "--observer",
                "mixture2:gaze_bias=0.4",
                "--headless",
                "--seed",
                1,
                "--out",
                folder.resolve("asked"));

        assertThat(run.out()).contains("Gaze leaned toward the target after the onset of 'cue' (cueing cued)");
        assertThat(folder.resolve("asked/fit/eyes/report.html")).exists();
        assertThat(folder.resolve("asked/fit/effects.csv")).content().contains("scale(gaze_toward)");

        Path moved = Files.move(folder.resolve("asked"), folder.resolve("my data"));
        Cli.ok("fit", moved, "--missing", 999, "--no-report", "--out", folder.resolve("again"));
        assertThat(folder.resolve("again/eyes/report.html"))
                .content()
                .contains("memwheel fit \"my data\" --missing 999");
    }

    @Test
    void theMouseIsMarkedEverywhereAndLeftOutBesideEyes() throws IOException {
        Path mouse = HeadlessSession.run(design.toString(), "m", "mixture2", 12, folder.resolve("mouse"));
        Path out = folder.resolve("of-mouse");

        Cli alone = Cli.ok("eyes", mouse, "--lock", "cue", "--out", out);

        assertThat(alone.err()).contains("120 Hz, which is too slow for microsaccades");
        assertThat(out.resolve("report.html")).content().contains("The mouse, not eyes");
        assertThat(Csv.read(out.resolve("findings.csv")).rows())
                .isNotEmpty()
                .allMatch(row -> row.get("sentence").startsWith("The mouse, not eyes."));
        assertThat(Csv.read(out.resolve("trials.csv")).rows())
                .allMatch(row -> row.get("gaze_source").equals("mouse") && !row.containsKey("mouse_saccades_toward"));
        assertThat(Cli.refused(
                        "fit",
                        out.resolve("trials.csv"),
                        "--formula",
                        "kappa ~ gaze_toward",
                        "--out",
                        folder.resolve("none")))
                .contains("mouse_gaze_toward");
        assertThat(Cli.ok("eyes", mouse, study.resolve("p0"), "--lock", "cue", "--out", out)
                        .err())
                .contains("mouse was left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --by cueing                 | name one of these phases: sample, cue, response
            --lock cu                   | 'cue'
            --lock cue --by cuing       | 'cueing'
            --lock cue --window 1,0.5   | give its start and its end
            --lock cue --window 200,800 | within 30 s
            --lock cue --toward nothing | have a place
            """)
    void aWrongRequestIsRefusedWithItsCure(String options, String cure) {
        Stream<Object> start = Stream.of("eyes", study.resolve("p0"), "--out", folder.resolve("none"));

        assertThat(Cli.refused(Stream.concat(start, Pattern.compile(" ").splitAsStream(options))
                        .toArray()))
                .contains(cure);
    }
}
