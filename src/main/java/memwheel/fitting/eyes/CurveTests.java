package memwheel.fitting.eyes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.statistics.ClusterTest;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Tests a study's curves. The chance of any false claim is held to 5% for the biases, and to 5% for the pupil. It is shared equally among
 * the tests of all trials and those of each factor, and within each of these by Holm's method. A level is tested by itself only for a
 * bias in which something was found.
 */
public record CurveTests(EyeData data, LevelOrder order) {
    private static final List<EyeMeasure> BIASES = List.of(EyeMeasure.GAZE_TOWARD, EyeMeasure.SACCADE_BIAS);
    private static final List<List<EyeMeasure>> FAMILIES = List.of(BIASES, List.of(EyeMeasure.PUPIL_CHANGE));

    /** With more levels than this, each is compared only with the first. */
    private static final int MOST_PAIRED = 3;

    public List<CurveEffect> all() {
        List<CurveEffect> all = new ArrayList<>();
        int parts = 1 + data.by().size();
        FAMILIES.forEach(measures ->
                all.addAll(family(parts, had(measures).map(measure -> againstZero(measure, Labels.NONE)))));
        for (String factor : data.by()) {
            List<String> levels = order.sorted(
                    factor,
                    data.cells().stream()
                            .map(cell -> cell.get(factor))
                            .filter(level -> !level.isEmpty())
                            .toList());
            FAMILIES.forEach(measures ->
                    all.addAll(family(parts, had(measures).flatMap(measure -> differences(measure, factor, levels)))));
            List<EyeMeasure> found = had(BIASES)
                    .filter(measure -> levels.size() > 1
                            && all.stream()
                                    .anyMatch(effect -> effect.measure() == measure && effect.verdict() == Verdict.YES))
                    .toList();
            all.addAll(family(
                    1,
                    found.stream()
                            .flatMap(measure -> levels.stream()
                                    .map(level -> againstZero(measure, Labels.NONE.with(factor, level))))));
        }
        return all;
    }

    private Stream<EyeMeasure> had(List<EyeMeasure> measures) {
        return measures.stream().filter(data::has);
    }

    /** They have one of so many equal parts of the 5%. */
    private static List<CurveEffect> family(int parts, Stream<CurveEffect> tests) {
        List<CurveEffect> all = tests.filter(effect -> effect.units() > 0).toList();
        double[] holm = TestResult.holm(all.stream()
                .mapToDouble(effect -> effect.test().map(ClusterTest::p).orElse(1.0))
                .toArray());
        return IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).corrected(Math.min(1, parts * holm[i]), parts * all.size()))
                .toList();
    }

    private Stream<CurveEffect> differences(EyeMeasure measure, String factor, List<String> levels) {
        return IntStream.range(1, levels.size())
                .boxed()
                .flatMap(later -> levels.stream()
                        .limit(levels.size() > MOST_PAIRED ? 1 : later)
                        .map(earlier -> difference(
                                measure,
                                Labels.NONE.with(factor, levels.get(later)),
                                Labels.NONE.with(factor, earlier))));
    }

    private CurveEffect againstZero(EyeMeasure measure, Labels level) {
        return oneSample(
                measure,
                level,
                Optional.empty(),
                List.copyOf(inWindow(measure, level).values()));
    }

    /** Within people if most of them have both levels, and otherwise between those who have only one. */
    private CurveEffect difference(EyeMeasure measure, Labels later, Labels earlier) {
        Map<String, double[]> first = inWindow(measure, later);
        Map<String, double[]> second = inWindow(measure, earlier);
        Optional<String> baseline = Optional.of(earlier.values().get(0));
        List<String> both = first.keySet().stream().filter(second::containsKey).toList();
        if (2 * both.size() >= first.size() + second.size() - both.size()) {
            return oneSample(
                    measure,
                    later,
                    baseline,
                    both.stream()
                            .map(unit -> MathArrays.ebeSubtract(
                                    Objects.requireNonNull(first.get(unit)), Objects.requireNonNull(second.get(unit))))
                            .toList());
        }
        Stream.of(first, second).forEach(group -> both.forEach(group::remove));
        List<double[]> a = List.copyOf(first.values());
        List<double[]> b = List.copyOf(second.values());
        double change = overWindow(a).value() - overWindow(b).value();
        double margin = TestResult.twoSample(overWindow(a), overWindow(b))
                .map(TestResult::margin)
                .orElse(Double.NaN);
        return effect(
                measure,
                later,
                baseline,
                a.isEmpty() || b.isEmpty() ? 0 : a.size() + b.size(),
                change,
                margin,
                Optional.of(a)
                        .filter(any -> Math.min(a.size(), b.size()) >= 2)
                        .map(any -> ClusterTest.twoSample(a, b, random(measure, later))));
    }

    private CurveEffect oneSample(EyeMeasure measure, Labels level, Optional<String> baseline, List<double[]> curves) {
        Mean mean = overWindow(curves);
        return effect(
                measure,
                level,
                baseline,
                curves.size(),
                mean.value(),
                mean.margin(),
                Optional.of(curves)
                        .filter(all -> all.size() >= TestResult.FEWEST)
                        .map(all -> ClusterTest.oneSample(all, random(measure, level))));
    }

    private static CurveEffect effect(
            EyeMeasure measure,
            Labels level,
            Optional<String> baseline,
            int units,
            double mean,
            double margin,
            Optional<ClusterTest> test) {
        Estimate estimate =
                Estimate.of(measure.label(), Estimate.Role.DERIVED, mean).between(mean - margin, mean + margin);
        return new CurveEffect(measure, level, baseline, units, estimate, test, Double.NaN, false);
    }

    private Map<String, double[]> inWindow(EyeMeasure measure, Labels level) {
        int[] bins = data.window().inside();
        Map<String, double[]> curves = data.curves(measure, cell -> cell.includes(level));
        curves.replaceAll((unit, curve) ->
                Arrays.stream(bins).mapToDouble(bin -> curve[bin]).toArray());
        return curves;
    }

    private static Mean overWindow(List<double[]> curves) {
        return Mean.of(curves, curve -> Mean.of(curve).value());
    }

    private static UniformRandomProvider random(EyeMeasure measure, Labels level) {
        return Seeds.stream(1, "clusters", measure.label(), level.values().toString());
    }
}
