package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.circular.CircularStatistics;
import memwheel.fitting.plan.MixtureFit;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;

/** The model-free measures of one set of trials, real or simulated. A measure that they do not allow is absent. */
public final class MeasureSet {
    /** A measure of one reported feature. A measure of two reports together is kept under the first. */
    public record Key(Measure measure, Feature feature) {}

    /** The spread of fewer errors is mostly bias: that of one is 0. */
    static final int FEWEST_FOR_SD = 5;

    private final Map<Key, Curve> curves = new LinkedHashMap<>();

    /** By feature, the mixtures that were fitted to the real reports of two features, in order to class them. */
    private final Map<Feature, Optional<MixtureFit>> classifiers = new EnumMap<>(Feature.class);

    private MeasureSet() {}

    /** The size and distribution of the errors alone. */
    public static MeasureSet ofErrors(ErrorRuns runs) {
        MeasureSet measures = new MeasureSet();
        for (Feature feature : runs.features()) {
            double[] errors =
                    Arrays.stream(runs.errors(feature)).filter(Double::isFinite).toArray();
            if (errors.length >= FEWEST_FOR_SD) {
                measures.put(Measure.CIRCULAR_SD, feature, CircularStatistics.sd(errors));
            }
            if (errors.length > 0) {
                measures.put(
                        Measure.MEAN_ABSOLUTE_ERROR,
                        feature,
                        Mean.of(runs.sizes(feature)).value());
                measures.put(Measure.ERROR_DENSITY, feature, Curve.histogram(errors));
            }
        }
        return measures;
    }

    /** Every measure that some real trials allow. */
    static MeasureSet of(ErrorRuns runs, double leastCueDistance) {
        MeasureSet measures = ofErrors(runs);
        measures.complete(
                runs,
                leastCueDistance,
                feature -> measures.classifiers.computeIfAbsent(
                        feature, any -> DualReportMeasures.classifier(runs, feature)));
        return measures;
    }

    /** The same measures of a model's answers to those trials, which are classed by the same rule as the real ones. */
    public MeasureSet ofSimulated(ErrorRuns runs, double leastCueDistance) {
        MeasureSet measures = ofErrors(runs);
        measures.complete(runs, leastCueDistance, feature -> classifiers.getOrDefault(feature, Optional.empty()));
        return measures;
    }

    private void complete(ErrorRuns runs, double leastCueDistance, Function<Feature, Optional<MixtureFit>> classifier) {
        List<Feature> complete = runs.features().stream()
                .filter(feature -> Arrays.stream(runs.errors(feature)).allMatch(Double::isFinite))
                .toList();
        complete.forEach(feature -> SwapMeasures.add(this, runs, feature, leastCueDistance));
        if (complete.size() == 2) {
            DualReportMeasures.add(this, runs, complete.get(0), complete.get(1), classifier);
        }
    }

    public Set<Key> keys() {
        return Collections.unmodifiableSet(curves.keySet());
    }

    public Optional<Curve> curve(Measure measure, Feature feature) {
        return Optional.ofNullable(curves.get(new Key(measure, feature)));
    }

    /** NaN if absent. */
    public double number(Measure measure, Feature feature) {
        Curve curve = curves.get(new Key(measure, feature));
        return curve == null ? Double.NaN : curve.value(0);
    }

    void put(Measure measure, Feature feature, Curve curve) {
        curves.put(new Key(measure, feature), curve);
    }

    void put(Measure measure, Feature feature, double number) {
        put(measure, feature, Curve.number(number));
    }
}
