package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.HeadlessSession;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each example to its description, by the table of a whole simulated session. */
class ExamplesTest {
    private static final double DEGREE = Math.PI / 180;

    @TempDir
    Path folder;

    private static List<Trial> session(String name, String observer) {
        Experiment experiment = ExperimentFile.load(name);
        return Simulation.study(experiment, ObserverModel.of(observer, experiment), 1, 7)
                .trials();
    }

    private static <T extends Trial> List<T> session(String name, Class<T> kind) {
        return session(name, "mixture2").stream().map(kind::cast).toList();
    }

    private static double number(Trial trial, String column) {
        return Double.parseDouble(trial.value(column));
    }

    private static double[] others(Items items, Feature feature) {
        return Arrays.copyOfRange(items.values(feature), 1, items.setSize());
    }

    private static <T extends Trial> Collection<List<T>> byTrial(List<T> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.value("trial"), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    static List<String> examples() {
        return BundledExperiments.EXAMPLES;
    }

    /** A key that is held moves the probe by three quarters of a degree a frame, and the dial by two a notch. */
    @ParameterizedTest
    @MethodSource("examples")
    void aSessionGivesTheRowsThatASimulationDoesAndResumesToTheSame(String name) throws IOException {
        Path whole = folder.resolve("whole/ses-1");
        int trials = name.equals("object-study-test") || name.equals("adaptive-span") ? 2 : 6;
        Cli run = Cli.ok(
                "run",
                name,
                "--participant",
                "p1",
                "--observer",
                "mixture2",
                "--headless",
                "--seed",
                Seeds.derive(7, "1", 1),
                "--trials",
                trials,
                "--no-fit",
                "--out",
                whole);
        StoredSession stored = StoredSession.open(whole);

        assertThat(run.err()).doesNotContain("warning");
        assertThat(stored.completed()).isEqualTo(trials);
        if (stored.attempts().stream().allMatch(attempt -> attempt.outcome() == Attempt.Outcome.COMPLETED)) {
            List<Trial> simulated = session(name, "mixture2");
            for (int row = 0; row < stored.trials().size(); row++) {
                assertAlike(stored.trials().trials().get(row), simulated.get(row));
            }
        }

        Path cut = Files.createDirectories(folder.resolve("cut/ses-1"));
        List<String> lines = Files.readAllLines(whole.resolve("journal.jsonl"));
        Files.write(cut.resolve("journal.jsonl"), lines.subList(0, lines.size() - trials / 2));
        Files.writeString(
                cut.resolve("session.json"),
                Files.readString(whole.resolve("session.json")).replace("\"finished\" : true", "\"finished\" : false"));
        Cli.ok("resume", cut);
        assertThat(StoredSession.open(cut).attempts())
                .extracting(Attempt::conditions, Attempt::items, Attempt::correct, Attempt::points)
                .isEqualTo(stored.attempts().stream()
                        .map(each -> tuple(each.conditions(), each.items(), each.correct(), each.points()))
                        .toList());
    }

    private static void assertAlike(Trial run, Trial simulated) {
        if (simulated instanceof ReportTrial report) {
            assertThat(((ReportTrial) run).items()).isEqualTo(report.items());
            report.reported()
                    .forEach(feature -> assertThat(
                                    Angles.distance(((ReportTrial) run).error(feature), report.error(feature)))
                            .isLessThan(2.01 * DEGREE));
        } else {
            assertThat(((ChoiceTrial) run).choice()).isEqualTo(((ChoiceTrial) simulated).choice());
        }
        // Held keys come within a step of an answer, which can cost a point.
        Stream.of(
                        "guessed",
                        run.value("experiment").equals("gaze-bias") ? "side" : "points",
                        "digit_answer",
                        "picture",
                        "lag",
                        "span")
                .forEach(column -> assertThat(run.value(column)).isEqualTo(simulated.value(column)));
    }

    @Test
    void classicWheelHasEightPlacesAndAHundredAndEightyColoursThatNeverTurn() {
        assertThat(session("classic-wheel", ReportTrial.class))
                .allSatisfy(trial -> {
                    assertThat(trial.items().values(Feature.LOCATION)).doesNotHaveDuplicates();
                    assertThat(Math.IEEEremainder(trial.items().target(Feature.LOCATION), 45 * DEGREE))
                            .isCloseTo(0, within(1e-9));
                    assertThat(Math.IEEEremainder(trial.items().target(Feature.COLOR), 2 * DEGREE))
                            .isCloseTo(0, within(1e-9));
                    assertThat(trial.value("wheel_rotation_color")).isEqualTo("0");
                })
                .extracting(ReportTrial::setSize)
                .containsOnly(1, 2, 3, 6);
    }

    @Test
    void changeDetectionKeepsItsLayoutAndChangesToAColourThatWasNotShown() {
        List<ChoiceTrial> trials = session("change-detection", ChoiceTrial.class);

        assertThat(trials)
                .filteredOn(trial -> trial.value("change").equals("1"))
                .hasSize(trials.size() / 2);
        for (ChoiceTrial trial : trials) {
            List<String> colors = List.of(trial.value("item_colors").split(" "));
            assertThat(colors.indexOf(trial.value("probe_color"))).isEqualTo(-(int) number(trial, "change"));
            assertThat(trial.correct())
                    .contains(trial.choice().equals(trial.value("change").equals("1") ? "different" : "same"));
            int[] quadrants = new int[4];
            for (int i = 1; i <= colors.size(); i++) {
                double x = number(trial, "place_" + i + "_x");
                double y = number(trial, "place_" + i + "_y");
                quadrants[(x < 0 ? 0 : 1) + (y < 0 ? 0 : 2)]++;
                assertThat(Math.max(Math.abs(x) / 6, Math.abs(y) / 4.5)).isLessThanOrEqualTo(1);
                for (int j = 1; j < i; j++) {
                    assertThat(Math.hypot(
                                    x - number(trial, "place_" + j + "_x"), y - number(trial, "place_" + j + "_y")))
                            .isGreaterThan(1.999);
                }
            }
            assertThat(IntStream.of(quadrants).max().orElseThrow()).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aRecognitionProbeIsTheTargetsColourAnothersOrANewOne() {
        List<ChoiceTrial> trials = session("recognition-probe", ChoiceTrial.class);

        assertThat(trials.stream()
                        .collect(Collectors.groupingBy(trial -> trial.value("probe_type"), Collectors.counting())))
                .isEqualTo(Map.of("target", 120L, "non-target", 60L, "new", 60L));
        for (ChoiceTrial trial : trials) {
            double probe = trial.comparison().orElseThrow().radians();
            boolean another = DoubleStream.of(others(trial.items(), Feature.COLOR))
                    .anyMatch(color -> Angles.distance(color, probe) < 19.99 * DEGREE);
            boolean own = Angles.distance(trial.items().target(Feature.COLOR), probe) < 19.99 * DEGREE;
            assertThat(trial.value("probe_type")).isEqualTo(own ? "target" : another ? "non-target" : "new");
        }
    }

    @Test
    void aFoilLiesAtItsDistanceEitherWayRoundAndIsEasierFurtherOff() {
        List<ChoiceTrial> trials = session("two-alternatives", ChoiceTrial.class);
        ToDoubleFunction<ChoiceTrial> offset = trial -> Angles.difference(
                        trial.comparison().orElseThrow().radians(),
                        trial.items().target(Feature.COLOR))
                / DEGREE;
        Map<String, Double> share = trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.value("distance"),
                        Collectors.averagingInt(trial -> trial.choice().equals("target") ? 1 : 0)));

        assertThat(trials)
                .allSatisfy(trial -> assertThat(Math.abs(offset.applyAsDouble(trial)))
                        .isCloseTo(number(trial, "distance"), within(1e-6)));
        assertThat(trials.stream()
                        .filter(trial -> offset.applyAsDouble(trial) > 0)
                        .count())
                .isBetween(90L, 150L);
        assertThat(trials.stream()
                        .filter(trial -> trial.value("target_side").equals("left"))
                        .count())
                .isBetween(90L, 150L);
        assertThat(share.get("180")).isGreaterThan(share.get("12") + 0.15);
    }

    @Test
    void wholeReportHasEachItemOnceAsItsOwnRowsTarget() {
        assertThat(byTrial(session("whole-report", ReportTrial.class)))
                .hasSize(80)
                .allSatisfy(rows -> {
                    assertThat(rows)
                            .extracting(row -> row.value("report_order"))
                            .containsExactly("1", "2", "3", "4", "5", "6");
                    assertThat(rows.stream()
                                    .mapToDouble(row -> row.items().target(Feature.COLOR))
                                    .toArray())
                            .containsExactlyInAnyOrder(rows.get(0).items().values(Feature.COLOR));
                    assertThat(rows)
                            .allSatisfy(row -> assertThat(row.value("guessed"))
                                    .isEqualTo(Math.abs(row.error(Feature.COLOR)) > 1 ? "1" : "0"));
                });
    }

    @Test
    void theCueIsValidThreeTimesInFourAndElsePointsAtAnother() {
        assertThat(session("retro-cue-validity", ReportTrial.class).stream()
                        .collect(Collectors.groupingBy(
                                trial -> trial.value("validity") + " "
                                        + trial.value("cued_item").replaceAll("_\\d", ""),
                                Collectors.counting())))
                .isEqualTo(Map.of("valid target", 108L, "invalid non_target", 36L, "neutral ", 72L));
    }

    @Test
    void theSecondReportIsOfTheOtherGratingJustWhenThereIsASwitch() {
        assertThat(byTrial(session("double-retro-cue", ReportTrial.class)))
                .allSatisfy(rows -> assertThat(rows.get(1).items().target(Feature.ORIENTATION))
                        .isEqualTo(
                                rows.get(0).items().value(Feature.ORIENTATION, (int) number(rows.get(0), "switch"))));
    }

    @Test
    void onlyTheCuedSideHoldsNonTargetsAndTheCodeSaysSideAndSize() {
        for (ReportTrial trial : session("lateralised", ReportTrial.class)) {
            double side = trial.value("side").equals("left") ? -1 : 1;
            for (int i = 0; i < trial.setSize(); i++) {
                assertThat(side * Math.cos(trial.items().value(Feature.LOCATION, i)))
                        .isGreaterThan(0.49);
                assertThat(side * Math.cos(number(trial, "others_" + (i + 1) + "_location")))
                        .isLessThan(-0.49);
            }
        }
        assertThat(ExperimentFile.load("lateralised").conditions())
                .extracting(condition ->
                        condition.describe() + ": " + condition.phases().get(3).trigger())
                .containsExactly(
                        "side left, set_size 2: 12",
                        "side left, set_size 4: 14",
                        "side right, set_size 2: 22",
                        "side right, set_size 4: 24");
    }

    @Test
    void aDistractorHasItsOffsetAndADigitItsAnswerOnTheirOwnTrialsAlone() {
        for (ReportTrial trial : session("distractor-in-delay", ReportTrial.class)) {
            assertThat(trial.value("offset").isEmpty())
                    .isEqualTo(!trial.value("distractor").equals("grating"));
            assertThat(trial.value("digit_answer").isEmpty())
                    .isEqualTo(trial.value("digit").isEmpty())
                    .isEqualTo(!trial.value("distractor").equals("digit"));
            if (!trial.value("offset").isEmpty()) {
                assertThat(Angles.difference(
                                        number(trial, "distractor_orientation"),
                                        trial.items().target(Feature.ORIENTATION))
                                / 2
                                / DEGREE)
                        .isCloseTo(number(trial, "offset"), within(1e-6));
            } else if (!trial.value("digit").isEmpty()) {
                assertThat(trial.value("digit_answer_correct").equals("1"))
                        .isEqualTo(
                                trial.value("digit_answer").equals(number(trial, "digit") % 2 == 0 ? "even" : "odd"));
            }
        }
    }

    @Test
    void aWagerPaysByItsWidthIfItHoldsTheTarget() {
        assertThat(session("confidence-wager", ReportTrial.class))
                .allSatisfy(trial -> assertThat(number(trial, "points"))
                        .isEqualTo(
                                Math.abs(trial.error(Feature.COLOR)) <= number(trial, "confidence")
                                        ? Math.ceil(100 * (1 - number(trial, "confidence") / Math.PI))
                                        : 0));
    }

    @Test
    void eachOrientationIsTheLastPlusItsOffset() {
        List<ReportTrial> trials = session("serial-dependence", ReportTrial.class);

        for (int i = 1; i < trials.size(); i++) {
            double turn = Angles.difference(
                    trials.get(i).items().target(Feature.ORIENTATION),
                    trials.get(i - 1).items().target(Feature.ORIENTATION));
            assertThat(turn / 2 / DEGREE).isCloseTo(number(trials.get(i), "offset"), within(1e-6));
        }
    }

    @Test
    void noPictureComesTwiceAndTheLagCountsWhatCameBetween() {
        List<ReportTrial> rows = session("object-study-test", ReportTrial.class);

        assertThat(rows).hasSize(144).extracting(row -> row.value("picture")).doesNotHaveDuplicates();
        assertThat(rows)
                .allSatisfy(row -> assertThat(number(row, "lag"))
                        .isEqualTo(24 - number(row, "serial_position") + number(row, "report_order") - 1));
        assertThat(rows)
                .filteredOn(row -> row.value("serial_position").equals(row.value("report_order")))
                .hasSizeLessThan(20);
    }

    @Test
    void listedTrialsAreTheFilesRowsWithPartsAndKeysCounterbalanced() throws IOException {
        Experiment experiment = ExperimentFile.load("listed-trials");
        List<Map<String, String>> listed =
                Csv.read(Path.of("experiments/examples/listed-trials.csv")).rows();
        TrialTable table = Simulation.study(experiment, ObserverModel.of("perfect", experiment), 4, 1);

        assertThat(table.where(trial -> trial.value("trial").equals("1")).trials())
                .extracting(trial -> trial.value("keys") + " " + trial.value("table_row"))
                .containsExactly("f-same 1", "j-same 1", "f-same 49", "j-same 49");
        for (ChoiceTrial trial : table.choiceTrials()) {
            Map<String, String> row = listed.get((int) number(trial, "table_row") - 1);
            double color = DEGREE
                    * Double.parseDouble(
                            List.of(row.get("colors").split(" ")).get(Integer.parseInt(row.get("target")) - 1));
            assertThat(Angles.distance(trial.items().target(Feature.COLOR), color))
                    .isLessThan(1e-9);
            assertThat(trial.choice()).isEqualTo(row.get("answer"));
            assertThat(trial.value("delay")).isEqualTo(row.get("delay"));
        }
    }

    @ParameterizedTest
    @CsvSource({"whole-report, 60", "sequential, 240", "motion-direction, 200"})
    void anObserversParametersComeBack(String name, int trials) throws IOException {
        Path session = HeadlessSession.run(name, "p", "mixture2:kappa=12,p_guess=0.2", trials, folder.resolve("ses-1"));
        Cli.ok("fit", session, "--model", "mixture2", "--no-report", "--out", folder.resolve("fit"));
        Csv estimates = Csv.read(folder.resolve("fit/parameters.csv"));
        ToDoubleFunction<String> mean = parameter -> estimates.where("parameter", parameter).rows().stream()
                .mapToDouble(row -> Double.parseDouble(row.get("estimate")))
                .average()
                .orElseThrow();

        assertThat(mean.applyAsDouble("kappa")).isBetween(9.0, 17.0);
        assertThat(mean.applyAsDouble("p_guess")).isCloseTo(0.2, within(0.08));
    }

    /** Two down and one up settles where p² = ½. A missed trial is still within 30° one time in six. */
    @Test
    void eachSetSizesStaircaseSettlesWhereSeventyOnePercentAreCorrect() {
        double seen = (Math.sqrt(0.5) - 1.0 / 6) / (5.0 / 6);
        double expected = 0.08 * Math.pow(1.3, Math.log(seen / (1 - seen)));
        Experiment experiment = ExperimentFile.load("masked-encoding");
        Map<String, Double> meanLog =
                Simulation.study(experiment, ObserverModel.of("perfect:soa=0.08", experiment), 5, 1).trials().stream()
                        .filter(trial -> !trial.value("block").equals("1"))
                        .collect(Collectors.groupingBy(
                                trial -> trial.value("set_size"),
                                Collectors.averagingDouble(trial -> Math.log(number(trial, "soa")))));

        assertThat(meanLog)
                .hasSize(3)
                .allSatisfy((size, mean) -> assertThat(Math.exp(mean)).isCloseTo(expected, within(0.1 * expected)));
    }

    @Test
    void theStaircasesTimeIsLoggedAsItWasShown() {
        Path session = HeadlessSession.run("masked-encoding", "p", "perfect", 24, folder.resolve("ses-1"));

        assertThat(StoredSession.open(session).trials().trials())
                .allSatisfy(trial -> assertThat(number(trial, "soa"))
                        .isCloseTo(number(trial, "onset_mask") - number(trial, "onset_sample"), within(2e-6)))
                .as("187.5 ms is shown as 23 frames")
                .extracting(trial -> trial.value("soa"))
                .contains("0.3", "0.191667");
    }
}
