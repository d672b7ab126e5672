package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Designs;
import memwheel.testing.HeadlessSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An experiment's trials get its analysis, whatever they come with and however they come. */
class ExperimentPlansTest {
    @TempDir
    Path folder;

    private int fits;
    private String messages = "";

    private Path session(String experiment, String observer, int trials) {
        return HeadlessSession.run(
                experiment,
                "p",
                observer,
                trials,
                folder.resolve("data/" + Path.of(experiment).getFileName()));
    }

    private Path fit(Object... arguments) {
        Path out = folder.resolve("fit" + ++fits);
        messages = Cli.ok(Stream.of(
                                List.of("fit"),
                                List.of(arguments),
                                List.of("--no-intervals", "--no-report", "--out", out))
                        .flatMap(List::stream)
                        .toArray())
                .err();
        return out;
    }

    private static List<String> column(Csv table, String name) {
        return table.rows().stream().map(row -> row.get(name)).toList();
    }

    private static List<String> estimates(Path results) throws IOException {
        return column(Csv.read(results.resolve("parameters.csv")), "estimate");
    }

    @Test
    void noExperimentGetsAnothersPriorsInEitherOrder() throws IOException {
        Path clinical = session("binding-clinical", "binding", 40);
        Path color = session("memory-color", "binding", 40);
        List<String> withPriors = estimates(fit(clinical, "--model", "binding"));
        List<String> without = estimates(fit(color, "--model", "binding"));
        assertThat(estimates(fit(color, "--model", "binding", "--priors", "clinical")))
                .isNotEqualTo(without);
        for (Path results :
                List.of(fit(clinical, color, "--model", "binding"), fit(color, clinical, "--model", "binding"))) {
            Csv both = Csv.read(results.resolve("parameters.csv"));
            assertThat(column(both.where("experiment", "binding-clinical"), "estimate"))
                    .isEqualTo(withPriors);
            assertThat(column(both.where("experiment", "memory-color"), "estimate"))
                    .isEqualTo(without);
        }
    }

    @Test
    void noExperimentIsSplitByAnothersColumnOrPooledWithIt() throws IOException {
        Path split = session("dual-report-location-cue", "mixture2", 40);
        Path whole = session("demo", "mixture2", 16);
        Path results = fit(split, whole, "--model", "mixture2");
        for (String file : List.of("fits.csv", "measures.csv")) {
            Csv table = Csv.read(results.resolve(file));
            assertThat(column(table.where("experiment", "demo"), "delay")).containsOnly("");
            assertThat(column(table.where("experiment", "dual-report-location-cue"), "delay"))
                    .containsOnly("short", "long");
        }
        Path features = fit(
                session("memory-color", "binding", 20),
                session("memory-orientation", "binding", 20),
                "--model",
                "binding");
        assertThat(column(Csv.read(features.resolve("fits.csv")), "feature")).containsExactly("color", "orientation");
    }

    @Test
    void quadSessionsTakeThePerceptualNoiseOfThePerceptionSessionsBesideThem() {
        fit(session("quad-color", "mlds", 60), session("perception-color", "perceptual:sd=0.3", 30));
        assertThat(messages).contains("from the perception trials").doesNotContain("published");
    }

    @Test
    void theLetterCaseOfAModelChangesNothing() throws IOException {
        Path clinical = session("binding-clinical", "binding", 40);
        assertThat(estimates(fit(clinical, "--model", "Binding")))
                .isEqualTo(estimates(fit(clinical, "--model", "binding", "--priors", "clinical")))
                .isNotEqualTo(estimates(fit(clinical, "--model", "binding", "--priors", "none")));
    }

    @Test
    void aSessionsTableIsFittedAsItsFolderEvenWithItsFileGoneAndItsJournalDamaged() throws IOException {
        Path file = Designs.write(
                folder, "own.yaml", "extends: demo\nfit: {models: [binding], by: [first_report], priors: clinical}\n");
        Path session = session(file.toString(), "binding", 16);
        Files.delete(file);
        Path ofFolder = fit(session);
        Files.writeString(session.resolve("journal.jsonl"), "{\n");
        Path ofTable = fit(session.resolve("trials.csv"));
        assertThat(ofTable.resolve("fits.csv")).content().contains("first_report");
        assertThat(ofTable.resolve("parameters.csv")).hasSameTextualContentAs(ofFolder.resolve("parameters.csv"));
    }

    @Test
    void aSimulatedTableFindsItsExperimentOrSaysThatItCannot() throws IOException {
        Path bundled = folder.resolve("bundled.csv");
        Cli.ok("simulate", "dual-report-location-cue", "--model", "mixture2", "--out", bundled);
        assertThat(fit(bundled, "--model", "mixture2").resolve("fits.csv"))
                .content()
                .contains(",short,", ",long,");
        assertThat(messages).contains("the analysis that the bundled experiment names");

        Path file = Designs.write(folder, "own.yaml", "extends: demo\nfit: {models: [slots]}\n");
        Path beside = folder.resolve("own.csv");
        Cli.ok("simulate", file, "--model", "mixture2", "--out", beside);
        assertThat(column(Csv.read(fit(beside).resolve("fits.csv")), "model")).containsOnly("slots");

        Path moved = Files.move(
                beside, Files.createDirectory(folder.resolve("elsewhere")).resolve("own.csv"));
        fit(moved, "--model", "mixture2");
        assertThat(messages).contains("the analysis of the experiment own was not found", "--experiment");
        assertThat(column(Csv.read(fit(moved, "--experiment", file).resolve("fits.csv")), "model"))
                .containsOnly("slots");
        assertThat(Cli.refused("fit", moved, "--experiment", "demo")).contains("no trial has this name");
    }

    @Test
    void anotherLabsColumnOfExperimentsIsNoCauseForANote() {
        String rows = IntStream.range(0, 40)
                .mapToObj(i -> "1,E1," + 0.1 * Math.sin(i) + "\n")
                .collect(Collectors.joining());
        fit(
                Designs.write(folder, "theirs.csv", "id,experiment,error\n" + rows),
                "--model",
                "mixture2",
                "--units",
                "radians");
        assertThat(messages).doesNotContain("analysis");
    }
}
