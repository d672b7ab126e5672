package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.fitting.model.RandomTrials;
import memwheel.io.TableReader;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Items;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of discrete reports, from a command to its results. */
class DiscreteFitTest {
    private static final Labels OURS = Labels.NONE
            .with("session", "1")
            .with("session_kind", "real")
            .with("experiment", "attention")
            .with("block", "1");

    @TempDir
    Path folder;

    private Path written(List<Trial> trials) throws IOException {
        Path file = folder.resolve("trials.csv");
        TrialCsv.write(TrialTable.of(trials), file);
        return file;
    }

    private Cli fit(Path table, Object... options) {
        return Cli.ok(Stream.concat(Stream.of("fit", table, "--out", folder.resolve("fit")), Stream.of(options))
                .toArray());
    }

    private Csv result(String name) throws IOException {
        return Csv.read(folder.resolve("fit").resolve(name));
    }

    private static List<Trial> reports(String id, String observer, int count, int setSize, String... cell) {
        RandomTrials random = new RandomTrials(id, observer.length() + setSize);
        return RandomTrials.labelled(random.answered(observer, random.discrete(count, setSize, 9)), cell);
    }

    /**
     * Of 220 trials, 20 ask for nothing. The other 200 have a key press, which is wrong on every tenth. On 20 of those, all with
     * a wrong key, six reports follow, of which two are right, three another item's and one not shown.
     */
    private static List<Trial> sustainedAttention() {
        List<Trial> trials = new ArrayList<>();
        for (int trial = 1; trial <= 220; trial++) {
            boolean right = trial % 10 != 0;
            String shape = trial > 200 ? "" : trial % 4 < 2 ? "disc" : "square";
            Labels labels = OURS.with("trial", Integer.toString(trial));
            if (trial <= 200) {
                labels = labels.with("shape", shape)
                        .with("shape_rt", right ? "0.4" : "0.3")
                        .with("shape_correct", right ? "1" : "0");
            }
            if (right || trial > 200) {
                trials.add(choice(
                        trials.size(),
                        Task.CHOICE,
                        shape,
                        trial > 200 ? Optional.empty() : Optional.of(true),
                        trial > 200 ? Double.NaN : 0.4,
                        labels));
                continue;
            }
            List<String> choices = List.of("a", "a", "b", "c", "d", "z");
            for (int order = 1; order <= 6; order++) {
                trials.add(choice(
                        trials.size(),
                        Task.DISCRETE,
                        choices.get(order - 1),
                        Optional.of(order <= 2),
                        1.5,
                        labels.with("options", "9")
                                .with("item_values", "a|b|c|d|e|f")
                                .with("reported", "symbol")
                                .with("report_order", Integer.toString(order))
                                .with("trial_correct", "0")));
            }
        }
        return trials;
    }

    private static ChoiceTrial choice(
            int before, Task task, String choice, Optional<Boolean> right, double rt, Labels labels) {
        return new ChoiceTrial(
                "1", before + 1, task, Items.ofSize(6), Optional.empty(), Optional.empty(), choice, right, rt, labels);
    }

    @Test
    void keyPressesAndReportsAreCountedApartAndOnce() throws IOException {
        assertThat(fit(written(sustainedAttention())).out())
                .contains(
                        "none dropped",
                        "Of 120 discrete reports",
                        "Over 200 trials, the share correct of shape was 90.0%")
                .doesNotContain("100.0%");
        Csv measures = result("measures.csv");
        Map.of(
                        "share_correct",
                        2 / 6.0,
                        "share_non_target",
                        3 / 6.0,
                        "share_not_shown",
                        1 / 6.0,
                        "chance_correct",
                        1 / 9.0,
                        "chance_non_target",
                        5 / 9.0,
                        "chance_not_shown",
                        3 / 9.0,
                        "number_correct",
                        2.0)
                .forEach((measure, value) -> assertThat(measures.where("task", "discrete")
                                .where("measure", measure)
                                .number("value"))
                        .as(measure)
                        .isCloseTo(value, within(1e-6)));
        assertThat(measures.where("measure", "shape_rt").number("value")).isCloseTo(0.39, within(1e-6));
        // The binomial z of 40 right in 120, at a chance of 1/9.
        assertThat(result("chance.csv").where("task", "discrete").number("u"))
                .isCloseTo((40 - 120 / 9.0) / Math.sqrt(120 * 8 / 81.0), within(1e-5));
        assertThat(result("quality.csv").rows())
                .allSatisfy(row -> assertThat(row).containsEntry("verdict", "ok"));
        assertThat(Files.readString(folder.resolve("fit/report.html"))).contains("What was picked from the menu");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "mat"})
    void anExportReadsBackUnchanged(String format) throws IOException {
        Path table = written(sustainedAttention());
        Path exported = folder.resolve("exported." + format);
        Cli.ok("export", table, "--format", format, "--out", exported);
        Path again = folder.resolve("again.csv");
        TrialCsv.write(TableReader.read(exported), again);
        assertThat(again).hasSameTextualContentAs(table);
    }

    @Test
    void readsAnotherLabsNames() throws IOException {
        Path table = Files.writeString(folder.resolve("lab.csv"), """
                id,target,non_target_1,non_target_2,picked
                1,red,blue,green,RED
                1,red,blue,NA,blue
                1,red,,,white
                1,red,blue,green,
                """);
        Path out = folder.resolve("out.csv");
        List<Object> command = List.of(
                "export",
                table,
                "--format",
                "csv",
                "--out",
                out,
                "--set",
                "task=discrete",
                "--column",
                "response=picked");
        assertThat(Cli.refused(command.toArray())).contains("--set options=9");
        assertThat(Cli.ok(Stream.concat(command.stream(), Stream.of("--set", "options=9"))
                                .toArray())
                        .out())
                .contains("1 with no response");
        assertThat(TableReader.read(out).trials())
                .map(trial -> String.join(
                        " ",
                        Stream.of("set_size", "item_values", "choice", "correct")
                                .map(trial::value)
                                .toList()))
                .containsExactly("3 red|blue|green red 1", "2 red|blue blue 0", "1 red white 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p_guess ~ cue_type", "p_guess ~ cue_type + (1 | id)"})
    void aFormulaFindsAnEffectOnGuessing(String formula) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (String id : List.of("1", "2", "3", "4", "5", "6")) {
            trials.addAll(reports(id, "discrete:p_swap=0.1,p_guess=0.2", 300, 4, "cue_type", "valid"));
            trials.addAll(reports(id, "discrete:p_swap=0.10,p_guess=0.5", 300, 4, "cue_type", "neutral"));
        }
        fit(written(trials), "--formula", formula);
        Csv findings = result("findings.csv");
        assertThat(findings.where("kind", "effect").where("quantity", "p_guess").rows())
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("verdict", "yes"));
        assertThat(findings.where("kind", "model").where("quantity", "p_swap").number("estimate"))
                .isCloseTo(0.1, within(0.03));
    }

    @Test
    void differentFeaturesAreNeverPooled() throws IOException {
        List<Trial> trials = new ArrayList<>(reports("1", "discrete:p_guess=0.1", 400, 3, "reported", "symbol"));
        trials.addAll(reports("1", "discrete:p_guess=0.70", 400, 3, "reported", "picture"));
        fit(written(trials));
        assertThat(result("parameters.csv")
                        .where("reported", "picture")
                        .where("parameter", "p_guess")
                        .number("estimate"))
                .isCloseTo(0.7, within(0.1));
    }

    @Test
    void aMenuOfOnlyTheItemsGivesNoShareOfSwaps() throws IOException {
        List<Trial> trials = new ArrayList<>(reports("1", "discrete:p_swap=0.3", 200, 9));
        assertThat(fit(written(trials)).out())
                .contains("Swaps cannot be told from guesses:")
                .doesNotContain("p_swap");

        trials.addAll(reports("1", "discrete:p_swap=0.3", 200, 3));
        trials.addAll(reports("1", "discrete:p_swap=0.3", 200, 5));
        assertThat(fit(written(trials), "--formula", ". ~ set_size").out())
                .contains("Swaps cannot be told from guesses in some conditions");
        assertThat(result("cells.csv").where("parameter", "p_swap").rows())
                .map(row -> row.get("set_size"))
                .containsExactly("3", "5");
    }
}
