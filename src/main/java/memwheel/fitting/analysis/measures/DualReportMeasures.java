package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.CircularStatistics;
import memwheel.fitting.plan.CloseItems;
import memwheel.fitting.plan.MixtureFit;
import memwheel.fitting.statistics.CorrelationSample;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.Response;
import memwheel.trials.Trial;

/** How the errors of a trial's two reports depend on each other (Brown et al. 2021; Sone et al. 2021). */
final class DualReportMeasures {
    static final int ERROR_BINS = 6;

    /** A class with fewer trials than this gets no histogram or SD. */
    private static final int FEWEST_IN_CLASS = MeasureSet.FEWEST_FOR_SD;

    private DualReportMeasures() {}

    /** @param classifier by feature, the mixture that classes a report; empty if there were too few trials to fit one */
    static void add(
            MeasureSet measures,
            ErrorRuns runs,
            Feature first,
            Feature second,
            Function<Feature, Optional<MixtureFit>> classifier) {
        double r = CorrelationSample.pearson(runs.sizes(first), runs.sizes(second));
        if (Double.isFinite(r)) {
            measures.put(Measure.ERROR_CORRELATION, first, r);
        }
        for (Feature feature : List.of(first, second)) {
            Feature other = feature == first ? second : first;
            byOtherError(measures, feature, runs.sizes(feature), runs.sizes(other));
            byOtherClass(
                    measures,
                    runs,
                    feature,
                    classifier
                            .apply(other)
                            .map(mixture -> mixture.likeliestItems(reports(runs, other)))
                            .orElse(List.of()));
        }
    }

    private static void byOtherError(MeasureSet measures, Feature feature, double[] sizes, double[] otherSizes) {
        if (sizes.length < ERROR_BINS * FEWEST_IN_CLASS) {
            return;
        }
        List<Integer> order = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(trial -> otherSizes[trial]))
                .toList();
        double[] x = new double[ERROR_BINS];
        double[] y = new double[ERROR_BINS];
        for (int bin = 0; bin < ERROR_BINS; bin++) {
            List<Integer> trials =
                    order.subList(bin * sizes.length / ERROR_BINS, (bin + 1) * sizes.length / ERROR_BINS);
            x[bin] = Mean.of(trials, trial -> otherSizes[trial]).value();
            y[bin] = Mean.of(trials, trial -> sizes[trial]).value();
        }
        measures.put(Measure.ERROR_BY_OTHER_ERROR, feature, new Curve(x, y));
    }

    private static void byOtherClass(MeasureSet measures, ErrorRuns runs, Feature feature, List<OptionalInt> sources) {
        double[] errors = runs.errors(feature);
        DoubleStream.Builder onTarget = DoubleStream.builder();
        DoubleStream.Builder swapped = DoubleStream.builder();
        DoubleStream.Builder guessed = DoubleStream.builder();
        DoubleStream.Builder aroundChosen = DoubleStream.builder();
        for (int i = 0; i < sources.size(); i++) {
            int item = sources.get(i).orElse(-1);
            (item < 0 ? guessed : item == 0 ? onTarget : swapped).add(errors[i]);
            Items items = runs.display(i).items();
            if (item > 0 && items.hasAll(feature)) {
                aroundChosen.add(Angles.difference(items.target(feature) + errors[i], items.value(feature, item)));
            }
        }
        addClass(measures, feature, onTarget, Measure.DENSITY_GIVEN_TARGET, Measure.SD_GIVEN_TARGET);
        addClass(measures, feature, swapped, Measure.DENSITY_GIVEN_SWAP, Measure.SD_GIVEN_SWAP)
                .ifPresent(cosine -> measures.put(Measure.COSINE_GIVEN_SWAP, feature, cosine));
        addClass(measures, feature, guessed, Measure.DENSITY_GIVEN_GUESS, Measure.SD_GIVEN_GUESS)
                .ifPresent(cosine -> measures.put(Measure.COSINE_GIVEN_GUESS, feature, cosine));
        addClass(measures, feature, aroundChosen, Measure.DENSITY_AROUND_CHOSEN, Measure.SD_AROUND_CHOSEN);
    }

    /** Returns the mean cosine of the class's errors, if it has enough of them. */
    private static OptionalDouble addClass(
            MeasureSet measures, Feature feature, DoubleStream.Builder members, Measure density, Measure sd) {
        double[] errors = members.build().toArray();
        if (errors.length < FEWEST_IN_CLASS) {
            return OptionalDouble.empty();
        }
        measures.put(density, feature, Curve.histogram(errors));
        measures.put(sd, feature, CircularStatistics.sd(errors));
        return Arrays.stream(errors).map(Math::cos).average();
    }

    /** A mixture fitted to one feature alone. As in the paper, only location is precise enough to be given a swap component. */
    static Optional<MixtureFit> classifier(ErrorRuns runs, Feature feature) {
        boolean swaps = feature == Feature.LOCATION
                && runs.displays().stream()
                        .allMatch(trial -> trial.setSize() > 1 && trial.items().hasAll(feature))
                && CloseItems.among(runs.displays(), feature).isEmpty();
        return MixtureFit.of(runs.displays(), feature, swaps);
    }

    private static List<Trial> reports(ErrorRuns runs, Feature feature) {
        double[] errors = runs.errors(feature);
        return IntStream.range(0, errors.length)
                .<Trial>mapToObj(i -> runs.display(i)
                        .withResponses(List.of(
                                new Response(feature, runs.display(i).items().target(feature) + errors[i]))))
                .toList();
    }
}
