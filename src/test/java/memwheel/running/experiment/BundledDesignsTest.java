package memwheel.running.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.running.experiment.phases.Reward;
import memwheel.running.grammar.KnownFacts;
import memwheel.running.journal.StoredSession;
import memwheel.running.rig.RigFile;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.scenes.RigFeasibility;
import memwheel.testing.Cli;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bundled experiment, run to its end on the virtual clock, against the numbers in its paper. */
class BundledDesignsTest {
    @TempDir
    static Path folder;

    private static final Map<String, StoredSession> SESSIONS = new HashMap<>();

    private static StoredSession session(String name) {
        return SESSIONS.computeIfAbsent(name, key -> {
            Cli.ok(
                    "run",
                    name,
                    "--participant",
                    "p",
                    "--observer",
                    "mixture3",
                    "--headless",
                    "--seed",
                    3,
                    "--no-fit",
                    "--out",
                    folder.resolve(name));
            return StoredSession.open(folder.resolve(name));
        });
    }

    private static List<Attempt> trials(String name) {
        return session(name).attempts().stream().filter(Attempt::counts).toList();
    }

    private static <T> Map<T, Long> counts(List<Attempt> attempts, Function<Attempt, T> key) {
        return attempts.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
    }

    /** The lengths that a phase had, in milliseconds. */
    private static Set<Long> millis(List<Attempt> attempts, String phase) {
        return attempts.stream()
                .flatMap(attempt -> attempt.phases().stream())
                .filter(shown -> shown.name().equals(phase))
                .map(shown -> Math.round(shown.frames() * 1000 / 120.0))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The least distance between any two items of any trial, in degrees of the full circle. */
    private static double separation(List<Attempt> attempts, Feature feature) {
        return attempts.stream()
                .map(attempt -> attempt.items().get(feature))
                .flatMapToDouble(values -> IntStream.range(0, values.size())
                        .boxed()
                        .flatMapToDouble(i -> IntStream.range(0, i)
                                .mapToDouble(j -> Math.toDegrees(Angles.distance(values.get(i), values.get(j))))))
                .min()
                .orElseThrow();
    }

    private static Set<Long> degrees(List<Attempt> attempts, Feature feature) {
        return attempts.stream()
                .flatMap(a -> a.items().get(feature).stream())
                .map(v -> (long) Math.floorMod(Math.round(Math.toDegrees(v)), 360))
                .collect(Collectors.toSet());
    }

    private static List<Feature> order(Attempt attempt) {
        return attempt.answers().stream().map(Attempt.Answer::feature).toList();
    }

    @Test
    void theListOfBundledExperimentsIsTheFolder() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("experiments"))) {
            assertThat(files.filter(file ->
                                    !file.startsWith("experiments/parts") && !file.startsWith("experiments/studies"))
                            .map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".yaml"))
                            .map(name -> name.replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(BundledExperiments.ALL);
        }
    }

    static List<String> bundled() {
        return BundledExperiments.PAPERS;
    }

    @ParameterizedTest
    @MethodSource("bundled")
    void itRunsToItsEndAndFitsOnTheBundledRig(String name) {
        assertThat(session(name).finished()).isTrue();
        assertThat(session(name).trials().trials())
                .isNotEmpty()
                .allMatch(trial -> trial.value("session_kind").equals("simulated"));
        assertThat(new RigFeasibility(ExperimentFile.load(name), RigFile.bundled()).offScreen())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"location, ORIENTATION", "orientation, LOCATION"})
    void dualReport(String cue, Feature second) {
        List<Attempt> trials = trials("dual-report-" + cue + "-cue");
        assertThat(counts(trials, a -> a.block() + a.conditions().get("delay")).values())
                .hasSize(12)
                .containsOnly(18L);
        assertThat(trials)
                .allMatch(a -> a.setSize() == 6
                        && a.cue().equals(Feature.named(cue))
                        && order(a).equals(List.of(Feature.COLOR, second)));
        assertThat(millis(trials, "sample")).containsExactly(2000L);
        assertThat(millis(trials, "delay")).containsExactly(1000L, 4000L);
        assertThat(Collections.min(millis(trials, "cue"))).isEqualTo(500);
        // 10° of orientation is 20° on its doubled circle.
        Stream.of(Feature.COLOR, Feature.ORIENTATION, Feature.LOCATION)
                .forEach(f -> assertThat(separation(trials, f)).isBetween(20.0, 20.5));
        assertThat(counts(
                        trials,
                        a -> Math.floor(a.answers().get(0).wheelRotation().orElseThrow() / Math.PI * 4)))
                .hasSize(8);
        assertThat(IntStream.range(1, 216)
                        .filter(i -> !trials.get(i)
                                .conditions()
                                .equals(trials.get(i - 1).conditions()))
                        .count())
                .isBetween(85L, 135L);
    }

    @ParameterizedTest
    @CsvSource({"color, 500, 210", "orientation, 500, 230", "location, 500, 240", "shape, 1000, 240"})
    void similarityStudy(String name, long sampleMillis, int quads) {
        Feature feature = Feature.named(name).orElseThrow();
        List<Attempt> memory = trials("memory-" + name);
        assertThat(counts(memory, Attempt::setSize)).isEqualTo(Map.of(3, 50L, 6, 50L));
        assertThat(session("memory-" + name).attempts())
                .filteredOn(Attempt::practice)
                .hasSize(15);
        assertThat(List.of(millis(memory, "fixation"), millis(memory, "sample"), millis(memory, "delay")))
                .containsExactly(Set.of(750L), Set.of(sampleMillis), Set.of(1000L));
        assertThat(memory).allMatch(a -> order(a).equals(List.of(feature)));
        if (feature == Feature.LOCATION) {
            assertThat(separation(memory, feature)).isBetween(5.0, 6.0);
            assertThat(memory).allMatch(a -> Set.copyOf(a.itemColors()).size() == a.setSize());
        } else {
            assertThat(degrees(memory, Feature.LOCATION)).containsOnly(0L, 60L, 120L, 180L, 240L, 300L);
            assertThat(separation(memory, Feature.LOCATION)).isCloseTo(60, within(1e-9));
        }

        assertThat(trials("perception-" + name))
                .hasSize(50)
                .allMatch(a -> a.task() == Task.PERCEPTION && a.setSize() == 1);
        assertThat(session("perception-" + name).attempts())
                .filteredOn(Attempt::practice)
                .hasSize(10);

        assertThat(session("quad-" + name).trials().quadTrials())
                .hasSize(quads)
                .allMatch(trial -> trial.feature() == feature);
        assertThat(degrees(trials("quad-" + name), feature)).hasSize(72).allMatch(degrees -> degrees % 5 == 0);
    }

    @Test
    void retroPro() {
        List<Attempt> trials = trials("retro-pro");
        List<Attempt> retro = trials.stream()
                .filter(a -> a.conditions().get("cue_timing").equals("retro"))
                .toList();
        List<Attempt> pro = trials.stream().filter(a -> !retro.contains(a)).toList();
        assertThat(trials).hasSize(900);
        assertThat(degrees(trials, Feature.COLOR)).hasSize(64);
        assertThat(separation(trials, Feature.COLOR)).isZero();
        assertThat(counts(trials, Attempt::setSize).get(1)).isBetween(165L, 195L);
        assertThat(trials)
                .allMatch(a -> degrees(List.of(a), Feature.LOCATION)
                                .contains(a.conditions().get("target_position").equals("upper") ? 135L : 225L)
                        && (a.items().get(Feature.LOCATION).get(0) > 0)
                                == a.conditions().get("target_position").equals("upper"));

        assertThat(retro.get(0).phases())
                .extracting(Attempt.Shown::name)
                .startsWith("fixation", "sample", "delay1", "cue", "delay2", "response");
        assertThat(pro.get(0).phases())
                .extracting(Attempt.Shown::name)
                .startsWith("fixation", "cue", "delay1", "sample", "delay2", "response");
        assertThat(List.of(millis(trials, "fixation"), millis(trials, "sample"), millis(trials, "cue")))
                .containsExactly(Set.of(500L), Set.of(500L), Set.of(300L));
        assertThat(millis(retro, "delay1")).containsExactly(500L, 1000L);
        assertThat(millis(retro, "delay2")).startsWith(500L).endsWith(700L).hasSize(25);
        assertThat(millis(pro, "delay1")).startsWith(200L).endsWith(600L);
        assertThat(millis(pro, "delay2")).hasSizeGreaterThan(70).allMatch(length -> length >= 1300 && length <= 2000);

        Map<Integer, List<Attempt>> blocks = trials.stream().collect(Collectors.groupingBy(Attempt::block));
        Function<Integer, String> type = block -> String.join(
                " ",
                blocks.get(block).stream()
                        .map(a -> a.conditions().get("cue_timing") + "/"
                                + a.conditions().get("cue_set"))
                        .distinct()
                        .toList());
        for (int block = 1; block < blocks.size(); block++) {
            assertThat(type.apply(block))
                    .isIn("pro/lines", "retro/lines", "retro/symbols")
                    .isNotEqualTo(type.apply(block + 1));
            assertThat(blocks.get(block))
                    .filteredOn(a -> a.points() > 0)
                    .hasSize(type.apply(block).startsWith("pro") ? 60 : 30);
        }
    }

    @Test
    void retroProsRewardFallsWithTheErrorAndEndsAtSixtyDegrees() {
        Reward reward =
                ExperimentFile.load("retro-pro").conditions().get(0).reward().orElseThrow();
        assertThat(DoubleStream.of(0, 22, -22, 44, 59.9, 60.1)
                        .mapToInt(degrees -> reward.points(Math.toRadians(degrees), 0, false, KnownFacts.NONE)))
                .containsExactly(12, 8, 8, 2, 1, 0);
    }

    @Test
    void bindingClinical() {
        List<Attempt> trials = trials("binding-clinical");
        assertThat(counts(
                        trials,
                        a -> order(a).get(0).label() + " by "
                                + a.cue().orElseThrow().label()))
                .isEqualTo(Map.of("color by location", 32L, "location by color", 32L));
        assertThat(trials).allMatch(a -> a.setSize() == 3);
        assertThat(List.of(separation(trials, Feature.COLOR), separation(trials, Feature.LOCATION)))
                .allMatch(least -> least >= 30 && least < 36);
        assertThat(List.of(millis(trials, "sample"), millis(trials, "delay")))
                .containsExactly(Set.of(2000L), Set.of(1000L));
    }

    @Test
    void dualReportShape() {
        assertThat(counts(trials("dual-report-shape"), a -> a.block() + " " + order(a))
                        .values())
                .hasSize(12)
                .containsOnly(18L);
        assertThat(session("dual-report-shape").trials().reportTrials())
                .allMatch(t -> t.reported().equals(List.of(Feature.COLOR, Feature.SHAPE))
                        && t.value("order").startsWith(t.value("first_report")));
    }
}
