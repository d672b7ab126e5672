package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.testing.Cli;
import memwheel.testing.Designs;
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
        gaze-bias             | reward: {for: accuracy, sd: 1 deg, within: 0.1 deg};trial: [{phase: a, show: [bars, cue, dial], report: orientation, by: dial, step: 90 deg}] | does not count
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
}
