package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Designs;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the examples that are modelled on labs' own programs to their descriptions, by the tables of simulated sessions. */
class LabDesignsTest {
    @TempDir
    Path folder;

    private static List<Trial> rows(Experiment experiment, String observer, int participants) {
        return Simulation.study(experiment, ObserverModel.of(observer, experiment), participants, 7)
                .trials();
    }

    private static List<Trial> rows(String name, String observer) {
        return rows(ExperimentFile.load(name), observer, 1);
    }

    private static Collection<List<Trial>> byTrial(List<Trial> rows) {
        return Partition.of(rows, row -> row.id() + " " + row.value("trial")).values();
    }

    private static double number(Trial trial, String column) {
        return Double.parseDouble(trial.value(column));
    }

    private static double share(List<Trial> rows, Predicate<Trial> test) {
        return rows.stream().filter(test).count() / (double) rows.size();
    }

    @Test
    void aWholeReportHasARowForEachAnswerAndSaysWhoseColourItWas() {
        List<Trial> rows = rows("discrete-whole-report", "discrete:p_swap=0.2,p_guess=0.3");

        assertThat(byTrial(rows)).hasSize(120).allSatisfy(trial -> {
            assertThat(trial)
                    .extracting(row -> row.value("report_order"))
                    .containsExactly("1", "2", "3", "4", "5", "6");
            assertThat(trial)
                    .extracting(row -> row.value("item"))
                    .containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6");
        });
        assertThat(rows).allSatisfy(row -> {
            int owner = List.of(row.value("item_colors").split(" ", -1)).indexOf(row.value("choice"));
            assertThat(row.value("choice_item"))
                    .isEqualTo(owner < 0 ? "none" : owner == 0 ? "target" : "non_target_" + owner);
            assertThat(row.value("correct")).isEqualTo(owner == 0 ? "1" : "0");
            assertThat(row.value("options")).isEqualTo("9");
        });
    }

    @Test
    void anObserversSharesAreRecoveredFromAWholeReport() throws IOException {
        Cli.ok(
                "run",
                "discrete-whole-report",
                "--participant",
                "p1",
                "--observer",
                "discrete:p_swap=0.2,p_guess=0.3",
                "--headless",
                "--seed",
                4,
                "--out",
                folder.resolve("ses-1"));
        Map<String, Map<String, String>> estimates =
                Csv.read(folder.resolve("ses-1/fit/parameters.csv")).rows().stream()
                        .collect(Collectors.toMap(row -> row.get("parameter"), row -> row));

        Map.of("p_target", 0.5, "p_swap", 0.2, "p_guess", 0.3).forEach((name, truth) -> {
            assertThat(Double.parseDouble(estimates.get(name).get("estimate")))
                    .as(name)
                    .isCloseTo(truth, within(0.08));
            assertThat(truth)
                    .as(name)
                    .isBetween(
                            Double.valueOf(estimates.get(name).get("lower")),
                            Double.valueOf(estimates.get(name).get("upper")));
        });
    }

    @Test
    void squaresAreRareAndNeverComeTwiceAndNoPlaceKeepsItsColour() {
        Experiment experiment = ExperimentFile.load("sustained-attention");
        List<PlannedTrial> shown = new ArrayList<>();
        Schedule schedule = new Schedule(experiment, 3, OptionalInt.empty());
        for (; !schedule.isFinished(); schedule.complete(true)) {
            shown.add(schedule.next());
        }
        Predicate<PlannedTrial> square =
                trial -> trial.condition().levels().get("figure").equals("squares");

        for (int i = 1; i < shown.size(); i++) {
            assertThat(square.test(shown.get(i))
                            && square.test(shown.get(i - 1))
                            && shown.get(i).block() == shown.get(i - 1).block())
                    .isFalse();
            assertThat(colouredPlaces(shown.get(i))).doesNotContainAnyElementsOf(colouredPlaces(shown.get(i - 1)));
            assertThat(shown.get(i).drawn().get(ItemRef.ALL_ITEMS))
                    .extracting(item -> item.value(Attribute.COLOR))
                    .doesNotHaveDuplicates();
        }
        assertThat(shown.stream().filter(trial -> !trial.practice()).filter(square))
                .hasSize(160);
    }

    private static List<List<ItemValue>> colouredPlaces(PlannedTrial trial) {
        return trial.drawn().get(ItemRef.ALL_ITEMS).stream()
                .map(item -> List.of(item.value(Attribute.LOCATION), item.value(Attribute.COLOR)))
                .toList();
    }

    @Test
    void everyDisplayHasItsKeyAndOneInTwentyAWholeReport() {
        Collection<List<Trial>> trials = byTrial(rows("sustained-attention", "perfect:hasty=0"));

        assertThat(trials)
                .hasSize(1600)
                .allSatisfy(trial -> assertThat(trial).allSatisfy(row -> {
                    assertThat(row.task()).isEqualTo(trial.size() == 6 ? Task.DISCRETE : Task.CHOICE);
                    assertThat(row.value("shape_correct")).isEqualTo("1");
                    assertThat(row.value("shape_rt")).isNotEmpty();
                }));
        assertThat(trials.stream().filter(trial -> trial.size() == 6).count()).isBetween(55L, 105L);
    }

    /** Repairs that pushed squares towards a block's end would let a participant expect them there. */
    @Test
    void aConstraintFavoursNoPartOfABlock() {
        Experiment experiment = Designs.experiment(folder, """
                extends: change-detection
                conditions: {set_size: [4, 4, 8]}
                blocks: {practice: 0, count: 400, trials: 36, never: streak(set_size = 8) > 1}
                """);
        List<Trial> rows = rows(experiment, "perfect", 1);
        List<Double> shares = IntStream.range(0, 3)
                .mapToObj(third -> IntStream.range(0, rows.size())
                        .filter(i -> i % 36 / 12 == third)
                        .mapToObj(rows::get)
                        .toList())
                .map(part -> share(part, row -> row.value("set_size").equals("8")))
                .toList();

        assertThat(shares).allSatisfy(share -> assertThat(share).isCloseTo(1 / 3.0, within(0.02)));
    }

    @Test
    void oneBarLeansEachWayAndPointsFallInALine() {
        assertThat(rows("gaze-bias", "mixture2")).allSatisfy(row -> {
            ReportTrial trial = (ReportTrial) row;
            double[] tilts = DoubleStream.of(trial.items().values(Feature.ORIENTATION))
                    .map(doubled -> (Math.toDegrees(doubled) / 2 + 180) % 180)
                    .sorted()
                    .toArray();
            assertThat(tilts[0]).isBetween(5.0, 85.0);
            assertThat(tilts[1]).isBetween(95.0, 175.0);
            assertThat(number(row, "points"))
                    .isCloseTo(100 * (1 - Math.abs(trial.error(Feature.ORIENTATION)) / Math.PI), within(0.5));
        });
    }

    @Test
    void theCuedBrightnessIsThatOfTheCuedSide() {
        assertThat(rows("pupil-retro-cue", "perfect")).allSatisfy(row -> {
            boolean left = Math.cos(((ReportTrial) row).items().target(Feature.LOCATION)) < 0;
            assertThat(row.value("cued_brightness"))
                    .isEqualTo(left == row.value("bright_side").equals("left") ? "bright" : "dark");
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 25})
    void anEnsembleHasItsSpreadAndItsMeanIsAskedFor(int spread) {
        List<Trial> rows = rows(ExperimentFile.load("ensemble"), "perfect", 3).stream()
                .filter(row -> row.value("spread").equals(spread + " deg")
                        && row.value("asked").equals("mean"))
                .toList();
        Function<Trial, DoubleStream> tilts =
                row -> IntStream.rangeClosed(1, 8).mapToDouble(i -> number(row, "items_" + i + "_orientation"));
        double[] deviations = rows.stream()
                .flatMapToDouble(row -> tilts.apply(row)
                        .map(tilt ->
                                Math.toDegrees(Angles.difference(tilt, 2 * Math.toRadians(number(row, "middle")))) / 2))
                .toArray();

        assertThat(Math.sqrt(StatUtils.variance(deviations))).isCloseTo(spread, within(0.06 * spread));
        assertThat(rows)
                .allSatisfy(row -> assertThat(Angles.distance(
                                ((ReportTrial) row).items().target(Feature.ORIENTATION),
                                Math.atan2(
                                        tilts.apply(row).map(Math::sin).sum(),
                                        tilts.apply(row).map(Math::cos).sum())))
                        .isLessThan(1e-9));
    }

    @Test
    void aListGrowsWithEachSuccessUntilTwoFailAtOneLength() {
        List<Trial> rows = rows(ExperimentFile.load("adaptive-span"), "discrete:p_swap=0.05,p_guess=0.05", 30);

        assertThat(Partition.of(rows, Trial::id).values()).allSatisfy(session -> {
            int length = 3;
            int failures = 0;
            int span = 0;
            for (List<Trial> list : byTrial(session)) {
                assertThat(failures).isLessThan(2);
                assertThat(list).hasSize(length);
                boolean right =
                        list.stream().allMatch(row -> row.value("choice").equals(row.value("symbol")));
                span = right ? length : span;
                length = Math.min(16, length + (right ? 1 : 0));
                failures = right ? 0 : failures + 1;
                assertThat(number(list.get(0), "span")).isEqualTo(span);
            }
            assertThat(failures).isEqualTo(2);
        });
    }

    /** Steps balance where p times 25 ms equals (1 - p) times 75 ms. */
    @Test
    void unequalStepsSettleAtThreeQuarters() {
        Experiment experiment = Designs.experiment(folder, """
                extends: adaptive-span
                computed: {length: 5}
                rules: none
                blocks: {practice: 0, trials: 1000}
                """);
        List<Trial> lists = byTrial(rows(experiment, "perfect:sample=0.4", 1)).stream()
                .skip(50)
                .map(list -> list.get(0))
                .toList();

        assertThat(share(lists, list -> list.value("trial_correct").equals("1")))
                .isCloseTo(0.75, within(0.01));
        // The observer knows three lists in four at 400 ms times 1.3 to the power of ln 3.
        assertThat(lists.stream()
                        .mapToDouble(list -> number(list, "sample"))
                        .average()
                        .orElseThrow())
                .isCloseTo(0.4 * Math.pow(1.3, Math.log(3)), within(0.05));
    }
}
