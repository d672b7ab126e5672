package memwheel.running.experiment.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.rig.RigFile;
import memwheel.testing.Designs;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
    @TempDir
    Path folder;

    private Experiment design(String changes) {
        return Designs.experiment(folder, "extends: classic-wheel\n" + changes);
    }

    /** Something of each trial of a session whose nth attempt is correct or not. */
    private static List<String> follow(
            Experiment experiment, IntPredicate correct, Function<PlannedTrial, String> what) {
        List<String> seen = new ArrayList<>();
        for (Schedule schedule = new Schedule(experiment, 1, OptionalInt.empty());
                !schedule.isFinished();
                schedule.complete(correct.test(seen.size()))) {
            seen.add(what.apply(schedule.next()));
        }
        return seen;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void counterbalancedTypesEachComeInEachPlaceAndAfterEachOtherEquallyOften(int types) {
        Experiment experiment = design(IntStream.of(1, 2, 3, 6)
                .limit(types)
                .mapToObj(size -> "{only: {set_size: " + size + "}}")
                .collect(Collectors.joining(
                        ", ", "blocks: {practice: 0, count: none, trials: 1, order: counterbalanced, types: [", "]}")));
        Map<String, Integer> places = new HashMap<>();
        Map<String, Integer> pairs = new HashMap<>();
        for (int number = 1; number <= experiment.groups(); number++) {
            List<String> order = follow(
                    experiment.forParticipant(new Participant(number, Map.of())),
                    n -> true,
                    trial -> trial.condition().describe());
            for (int i = 0; i < types; i++) {
                places.merge(i + order.get(i), 1, Integer::sum);
                if (i > 0) {
                    pairs.merge(order.get(i - 1) + order.get(i), 1, Integer::sum);
                }
            }
        }

        assertThat(places)
                .hasSize(types * types)
                .allSatisfy((key, count) -> assertThat(count).isEqualTo(experiment.groups() / types));
        assertThat(pairs)
                .hasSize(types * (types - 1))
                .allSatisfy((key, count) -> assertThat(count).isEqualTo(experiment.groups() / types));
    }

    @Test
    void practiceComesAgainUntilEnoughAreCorrectOrItHasComeTooOften() {
        Experiment experiment = ExperimentFile.load("listed-trials");
        ToLongFunction<IntPredicate> practised = correct ->
                Collections.frequency(follow(experiment, correct, trial -> "block " + trial.block()), "block 0");

        assertThat(practised.applyAsLong(n -> n > 2)).as("six of eight").isEqualTo(8);
        assertThat(practised.applyAsLong(n -> n > 3))
                .as("five of eight, then all")
                .isEqualTo(16);
        assertThat(practised.applyAsLong(n -> false)).isEqualTo(80);
    }

    @Test
    void aSpanStaircaseFollowsItsRuleAndKeepsWithinItsLimits() {
        Experiment experiment = design("""
                conditions: {set_size: none}
                staircases:
                  set_size: {start: 2, step: [2, 1], between: [1, 6], harder: higher, down: 2, up: 1}
                reward: {points: 1, sd: 20 deg, within: 40 deg}
                blocks: {practice: 0, count: 1, trials: 12}
                """);

        assertThat(String.join(
                        "",
                        follow(
                                experiment,
                                n -> "++++++--+-++".charAt(n - 1) == '+',
                                trial -> "" + trial.condition().setSize())))
                .isEqualTo("224466654433");
    }

    @Test
    void conditionsCanBalanceOverTheSessionInsteadOfEachBlock() {
        List<String> sizes = follow(
                design("blocks: {practice: 0, count: 4, trials: 3, balance: session}"),
                n -> true,
                trial -> trial.condition().describe());

        assertThat(Set.copyOf(sizes))
                .hasSize(4)
                .allSatisfy(
                        size -> assertThat(Collections.frequency(sizes, size)).isEqualTo(3));
    }

    @Test
    void aRangeIsDrawnEvenlyAndSumsAreWorkedOut() {
        Experiment experiment = design("""
                random: {wait: 100 ms to 0.3 s}
                trial:
                  - {phase: sample, show: [squares], duration: 1 s - 2 * $wait}
                  - {phase: response, show: [cue, wheel], report: color}
                """);
        List<String> waits = follow(experiment, n -> true, trial -> {
            String wait = trial.condition().levels().get("wait");
            assertThat(trial.phase(0).ending().span().orElseThrow().leastSeconds())
                    .isCloseTo(1 - 2 * Double.parseDouble(wait), within(1e-9));
            return wait;
        });

        assertThat(new KolmogorovSmirnovTest()
                        .kolmogorovSmirnovTest(
                                new UniformRealDistribution(0.1, 0.3),
                                waits.stream().mapToDouble(Double::parseDouble).toArray()))
                .isGreaterThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Size,Delay (s)\n2,0.5\n3,1.25\n",
                "\uFEFFSize;Delay (s)\r\n2;0,5\r\n3;1,25\r\n;\r\n",
                "\"\",\"size\",\"delay_s\"\n\"1\",2,0.5\n\"2\",3,1.25"
            })
    void aTableIsReadAsSpreadsheetsAndRSaveIt(String table) {
        Designs.write(folder, "list.csv", table);
        Experiment experiment = design("""
                table: list.csv
                conditions: {set_size: none}
                set_size: $size
                trial:
                  - {phase: sample, show: [squares], duration: $delay_s s}
                  - {phase: response, show: [cue, wheel], report: color}
                blocks: {practice: 0, count: 1, trials: none, shuffle: false}
                """);

        assertThat(follow(
                        experiment,
                        n -> true,
                        trial -> trial.condition().setSize() + " "
                                + trial.frames(0, RigFile.bundled().screen())))
                .containsExactly("2 60", "3 150");
    }
}
