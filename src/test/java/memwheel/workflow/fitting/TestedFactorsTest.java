package memwheel.workflow.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which factors and tasks the fit after a session tests, when its file says little or nothing about that. */
class TestedFactorsTest {
    private static final String YES_OR_NO = """
            set_size: 1
            features: {symbol: {values: [A, B]}}
            trial:
              - {phase: probe, show: [{draw: text, of: target, size: 2 dva}], choose: {old: left, new: right}, correct: $answer}
            blocks: {count: 1, trials: 96}
            """;
    private static final String BALANCED =
            "conditions: {answer: [old, new], side: [left, right]}\nscenery: [{draw: fill, part: $side, color: white}]\n";

    @TempDir
    Path folder;

    private Cli run(String file, String observer) throws IOException {
        Path experiment = Files.writeString(folder.resolve("own.yaml"), file);
        return Cli.ok(
                "run",
                experiment,
                "--participant",
                "p1",
                "--observer",
                observer,
                "--headless",
                "--seed",
                1,
                "--out",
                folder.resolve("session"));
    }

    private Csv read(String name) throws IOException {
        return Csv.read(folder.resolve("session").resolve(name));
    }

    private List<String> tested(String quantity) throws IOException {
        return read("fit/findings.csv").where("kind", "effect").where("quantity", quantity).rows().stream()
                .filter(row -> !row.get("p").isEmpty())
                .map(row -> row.get("term"))
                .filter(term -> !term.contains(":"))
                .toList();
    }

    /** Its two bars lean opposite ways, so a swap's direction depends on the target's value. */
    @Test
    void swapsAreNotTakenForABias() {
        Path table = folder.resolve("trials.csv");
        Cli.ok("simulate", "gaze-bias", "--model", "mixture3:p_swap=0.3", "--participants", 4, "--out", table);
        assertThat(Cli.ok("fit", table, "--model", "mixture3", "--no-intervals", "--out", folder.resolve("fit"))
                        .out())
                .doesNotContain("+bias");
    }

    @Test
    void aRandomFactorJoinsOnlyWhereTheCellsBearIt() throws IOException {
        run(
                "conditions: {answer: [old, new]}\nrandom: {font: [a, b, c, d, e, f, g, h], upper: [0, 1]}\n"
                        + YES_OR_NO,
                "discrete");
        assertThat(tested("mean_rt")).containsExactlyInAnyOrder("answer", "upper");
    }

    @Test
    void theFileCanIgnoreAFactor() throws IOException {
        run(BALANCED + "fit: {ignore: [side]}\n" + YES_OR_NO, "discrete");
        assertThat(tested("mean_rt")).containsExactly("answer");
    }

    @Test
    void aFactorThatFollowsFromOthersBlocksNoTest() throws IOException {
        run(
                BALANCED
                        + "computed: {congruent: 'if((answer = old) = (side = left), 1, 0)'}\nfit: {by: [answer, side, congruent]}\n"
                        + YES_OR_NO,
                "discrete");
        assertThat(tested("mean_rt")).containsExactlyInAnyOrder("answer", "side");
    }

    @Test
    void aTablesTypeOfTrialIsTestedAndItsHitsAreCounted() throws IOException {
        run(
                "table: [{answer: old, type: a}, {answer: old, type: b}, {answer: new, type: c}, {answer: new, type: d}]\n"
                        + YES_OR_NO,
                "discrete");
        assertThat(tested("mean_rt")).containsExactly("type");
        Csv old = read("trials.csv").where("answer", "old");
        assertThat(read("fit/measures.csv").where("measure", "hit_rate").number("value"))
                .isCloseTo(
                        (double) old.where("choice", "old").rows().size()
                                / old.rows().size(),
                        within(1e-6));
    }

    @Test
    void aSpanTaskHasOneFactorAndOneSideTask() throws IOException {
        Cli cli = run("""
                set_size: $length
                conditions: {length: [2, 3, 4]}
                features: {symbol: {values: [A, B, C, D, E, F]}}
                trial:
                  - for_each: items
                    do: {phase: judge, show: [{draw: text, of: each, size: 2 dva}], choose: {normal: left, mirrored: right}, correct: normal}
                  - for_each: items
                    do: {phase: recall, report: symbol, of: each, show: [{draw: menu, size: 1.5 dva}]}
                blocks: {count: 1, trials: 12}
                """, "perfect");
        assertThat(cli.out() + cli.err()).doesNotContain("judge_1", "than guessing");
        assertThat(tested("judge_rt")).containsExactly("set_size");
        assertThat(read("fit/findings.csv").where("quantity", "judge_correct").number("estimate"))
                .isEqualTo(1);
        // Twelve trials in three cells leave at most nine degrees of freedom, however many answers they hold.
        Matcher df = Pattern.compile("F\\([\\d.]+, ([\\d.]+)\\)").matcher(cli.out());
        assertThat(df.results().map(found -> Double.parseDouble(found.group(1))))
                .isNotEmpty()
                .allMatch(value -> value <= 9);
    }
}
