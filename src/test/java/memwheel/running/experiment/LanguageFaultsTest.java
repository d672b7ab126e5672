package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.schedule.DryRun;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What `check` says of files that use menus, rules, constraints and computed values wrongly, or can never be won. */
class LanguageFaultsTest {
    @TempDir
    Path folder;

    private Cli check(String base, String changes) {
        return Cli.run(
                "check",
                Designs.write(folder, "mine.yaml", "extends: " + base + "\n" + changes.replace(";", "\n")),
                "--out",
                folder.resolve("boards"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        change-detection      | blocks: {never: streak(set_size > 4) > 1}                                  | no order of
        change-detection      | blocks: {practice: 0, trials: 6000, never: streak(set_size > 4) > 1}        | no order of a block's trials
        change-detection      | blocks: {never: streak(correct) > 3}                                       | settled before 'correct' is known
        change-detection      | blocks: {never: streak(chnge) > 3}                                         | did you mean 'change'?
        change-detection      | blocks: {shuffle: false, never: streak(change) > 3}                        | not shuffled
        change-detection      | rules: [{if: wrong, do: repeat}]                                           | add 'max_trials'
        change-detection      | rules: [{if: count(wrong), do: pause}]                                     | is not a condition
        change-detection      | rules: [{if: probe = diferent, do: pause}]                                 | did you mean 'different'?
        change-detection      | rules: [{if: wrong}]                                                       | does nothing
        change-detection      | computed: {slow: rt > 1 s}                                                 | write previous(rt)
        change-detection      | computed: {a: b + 1, b: 2}                                                 | put it above this
        change-detection      | screens: {instructions: "{set_size} squares"}                              | the same all session
        change-detection      | screens: {break: "{totl * 2}"}                                             | did you mean 'total'?
        change-detection      | screens: {instructions: {picture: lost.png}}                               | there is no file
        change-detection      | stimuli: {squares: {draw: square, of: items, size: 1 to 2 dva}}            | under 'random'
        change-detection      | features: {color: {palette: [red, green, blue, yellow, purple, cyan, orange, white, black], each: not previous 2}} | about the target of an earlier trial
        change-detection      | columns: {correct: rt < 1 s}                                               | has this column already
        motion-direction      | columns: {target_direction: 1}                                             | cannot name a column
        change-detection      | columns: {again: 1};trial: [{phase: a, show: [squares, probe], choose: {same: f, different: j}, correct: $answer}, {if: wrong, phase: again, choose: [1, 2]}] | two things would go into it
        change-detection      | sets: {probe: {like: target, color: previous itms 1}}                      | did you mean 'items'?
        classic-wheel         | computed: {gap: "1 s - otherwise(previous(error), 0) / 150 deg * 1 s"};stimuli: {fixation: {draw: disc, radius: $gap / 1 s * 1 dva}} | someone who is never right
        classic-wheel         | rules: [{if: streak(wrong) = 2, do: end-block}]                            | nothing says that
        scanner-saccade       | rules: [{if: count(completed) = 8, do: check-drift}]                       | on its own clock
        adaptive-span         | computed: {length: 3 + count(correct)}                                     | trial 17 of someone who is always right
        adaptive-span         | features: {symbol: {values: [cat, dog, owl, hen], copies: 4}}              | picked from a menu, and none is shown
        discrete-whole-report | stimuli: {menus: {draw: menu, size: 1 dva}}                                | which of these items an answer is for
        discrete-whole-report | stimuli: {menus: {draw: menu, of: remaining, size: 1 dva, gap: -1 dva}}    | is taken for another
        discrete-whole-report | trial: [{phase: a, show: squares, duration: 1 s}]                          | no trial asks for
        discrete-whole-report | trial: [{phase: a, show: squares, report: symbol}]                         | these items have no symbol
        discrete-whole-report | trial: [{phase: a, show: [squares, menus], report: color, of: remaining, if: trial > 2}] | may have nothing to show
        scanner-saccade       | blocks: {clock: none};trial: [{phase: a, show: dot, report: location, by: gaze, dwell: 2 s, limit: $interval / 8}] | ends before the answer can be given
        gaze-bias             | fit: none;reward: {for: accuracy, sd: 1 deg, within: 0.1 deg};trial: [{phase: a, show: [bars, cue, dial], report: orientation, by: dial, step: 90 deg}] | does not count
        """)
    void isRefusedWithItsCause(String base, String changes, String cause) {
        Cli check = check(base, changes);

        assertThat(check.err()).contains(cause);
        assertThat(check.status()).isEqualTo(2);
    }

    @Test
    void keysThatAreTooSlowForSomeAnswersAreWarnedOf() {
        Cli check = check(
                "retro-cue-validity",
                "trial: [{phase: a, show: {draw: bar, of: target, length: 1 dva, thickness: 1 px}, report: orientation, by: keys, limit: 500 ms}]");

        assertThat(check.err()).contains("loses some trials", "a higher 'speed'");
    }

    @Test
    void phasesAreListedInTheirOrderAndAStaircaseDoesNotLookFixed() {
        assertThat(check("sequential", "").out()).containsSubsequence("  item ", "  gap ", "  delay ", "  response ");
        assertThat(check("masked-encoding", "").out()).contains("varies, from 0.01 s to 1 s");
    }

    @Test
    void aStrictAlternationIsFound() {
        Experiment experiment = Designs.experiment(
                folder,
                "extends: change-detection\nblocks: {practice: 0, count: 1, trials: 120, never: streak(change) > 1}");
        List<Trial> rows = Simulation.study(experiment, ObserverModel.of("perfect", experiment), 1, 1)
                .trials();

        assertThat(IntStream.range(1, rows.size()))
                .noneMatch(
                        i -> rows.get(i).value("change").equals(rows.get(i - 1).value("change")));
    }

    @Test
    void whatChanceDecidesIsDrawnAgainUntilItKeepsAConstraint() {
        Experiment experiment = Designs.experiment(
                folder,
                "extends: ensemble\nblocks: {practice: 0, count: 1, never: abs(middle - previous(middle)) < 40 deg}");
        double[] middles = Simulation.study(experiment, ObserverModel.of("perfect", experiment), 1, 1).trials().stream()
                .mapToDouble(row -> Double.parseDouble(row.value("middle")))
                .toArray();

        assertThat(IntStream.range(1, middles.length)).allMatch(i -> Math.abs(middles[i] - middles[i - 1]) >= 40);
    }

    private List<Trial> simulated(String text, String observer, int participants) {
        Experiment experiment = DryRun.of(Designs.experiment(folder, text));
        return Simulation.study(experiment, ObserverModel.of(observer, experiment), participants, 1)
                .trials();
    }

    @Test
    void blocksThatShareOneDeckAllKeepTheirOrder() {
        List<Trial> rows = simulated("""
                extends: change-detection
                conditions: {set_size: [4, 4, 4, 4, 6, 6, 6, 8, 8]}
                blocks: {practice: 0, count: 3, trials: 6, balance: session, never: streak(change) > 2}
                """, "perfect", 200);

        assertThat(Partition.of(rows, row -> row.id() + " " + row.value("block"))
                        .values())
                .extracting(
                        block -> block.stream().map(row -> row.value("change")).collect(Collectors.joining()))
                .noneMatch(order -> order.contains("000") || order.contains("111"));
    }

    @Test
    void anAdaptiveNBackLooksAsFarBackAsItsN() {
        List<Trial> rows = simulated("""
                set_size: 1
                conditions: {kind: {match: {letter: previous $n}, other: {letter: not previous $n, weight: 2}}}
                computed: {n: block + 1}
                columns: {then: "previous(trial, n)", word: 'if(kind = match, "Ja", none)', said: previous(test)}
                features: {symbol: {values: [b, d, g, t, v], target: $letter}}
                trial: [{phase: test, show: {draw: text, of: items, size: 1 dva}, choose: {match: f, other: j}, correct: $kind}]
                blocks: {count: 5, trials: 24}
                """, "perfect", 1);

        for (int i = 6; i < rows.size(); i++) {
            Trial row = rows.get(i);
            int n = Integer.parseInt(row.value("n"));
            boolean match = row.value("kind").equals("match");
            assertThat(row.value("symbol").equals(rows.get(i - n).value("symbol")))
                    .isEqualTo(match);
            assertThat(match && i % 24 < n).as("a match with the block before").isFalse();
            assertThat(Stream.of("then", "word", "said").map(row::value))
                    .containsExactly(
                            rows.get(i - n).value("trial"),
                            match ? "Ja" : "",
                            rows.get(i - 1).value("choice"));
        }
    }

    @Test
    void aListCanTakeSomeOfTheLastTrialsItemsAndOthersThatHaveRested() {
        List<Trial> rows = simulated("""
                set_size: 4
                target: 1
                conditions: {probe_is: {recent: {letter: previous items 1}, fresh: {letter: new}}}
                features:
                  symbol: {values: [a, b, c, d, e, f, g, h, i, j, k, l, m, n], not_within: 2, each: [previous items 3, previous items 4, new, new]}
                sets: {probe: {symbol: $letter}}
                trial: [{phase: test, show: {draw: text, of: probe, size: 1 dva}, choose: [f, j]}]
                blocks: {trials: 100}
                """, "perfect", 1);
        IntFunction<List<String>> letters =
                trial -> List.of(rows.get(trial).value("item_symbols").split(" ", -1));

        for (int i = 2; i < rows.size(); i++) {
            List<String> recent = Stream.concat(letters.apply(i - 1).stream(), letters.apply(i - 2).stream())
                    .toList();
            String probe = rows.get(i).value("probe_symbol");
            assertThat(letters.apply(i)).doesNotHaveDuplicates().doesNotContain(probe);
            assertThat(letters.apply(i).subList(0, 2))
                    .isEqualTo(letters.apply(i - 1).subList(2, 4));
            assertThat(letters.apply(i).subList(2, 4)).doesNotContainAnyElementsOf(recent);
            assertThat(recent.contains(probe))
                    .isEqualTo(rows.get(i).value("probe_is").equals("recent"));
        }
    }

    @Test
    void aStaircaseCanEndAtItsSixthReversal() {
        List<Trial> rows = simulated("""
                extends: masked-encoding
                conditions: {set_size: [2]}
                rules: [{if: soa_reversals = 6, do: end-session}]
                """, "perfect:soa=0.1", 1);
        double[] moves = IntStream.range(1, rows.size())
                .mapToDouble(i -> Math.signum(Double.parseDouble(rows.get(i).value("soa"))
                        - Double.parseDouble(rows.get(i - 1).value("soa"))))
                .filter(sign -> sign != 0)
                .toArray();

        assertThat(IntStream.range(1, moves.length).filter(i -> moves[i] != moves[i - 1]))
                .as("those before the last trial's")
                .hasSize(5);
        assertThat(rows.get(rows.size() - 1).value("soa_reversals")).isEqualTo("5");
    }

    @Test
    void aSimulatedBlockEndsOnTimeToo() {
        assertThat(simulated(
                        "extends: scanner-saccade\nconditions: {interval: [8 s]}\nrules: [{if: sum(duration) >= 1 min, do: end-block}]",
                        "perfect",
                        1))
                .hasSize(6 * 3);
    }
}
