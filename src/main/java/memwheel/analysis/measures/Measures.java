package memwheel.analysis.measures;

import java.util.Arrays;
import java.util.List;
import memwheel.analysis.statistics.Mean;
import memwheel.circular.CircularStatistics;
import memwheel.trials.Feature;

/** The one analysis through which both real and simulated trials are put. */
public final class Measures {
    /** The spread of fewer errors is mostly bias: that of one is 0. */
    static final int FEWEST_FOR_SD = 5;

    private Measures() {}

    /** The size and distribution of the errors alone. */
    public static MeasureSet ofErrors(ErrorRuns runs) {
        MeasureSet profile = new MeasureSet();
        for (Feature feature : runs.features()) {
            double[] errors = answered(runs.errors(feature));
            if (errors.length >= FEWEST_FOR_SD) {
                profile.put(Measure.CIRCULAR_SD, feature, CircularStatistics.sd(errors));
            }
            if (errors.length > 0) {
                profile.put(
                        Measure.MEAN_ABSOLUTE_ERROR,
                        feature,
                        Mean.of(absolute(errors)).value());
                profile.put(Measure.ERROR_DENSITY, feature, Curve.histogram(errors));
            }
        }
        return profile;
    }

    /** Every measure that the trials allow. */
    public static MeasureSet all(ErrorRuns runs, double leastCueDistance, MeasureDetail detail) {
        MeasureSet profile = ofErrors(runs);
        List<Feature> complete = runs.features().stream()
                .filter(feature -> answered(runs.errors(feature)).length == runs.errors(feature).length)
                .toList();
        complete.forEach(feature -> SwapMeasures.add(profile, runs, feature, leastCueDistance, detail));
        if (complete.size() == 2) {
            DualReportMeasures.add(profile, runs, complete.get(0), complete.get(1));
        }
        return profile;
    }

    static double[] absolute(double[] errors) {
        double[] sizes = new double[errors.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(errors[i]);
        }
        return sizes;
    }

    private static double[] answered(double[] errors) {
        double[] kept = new double[errors.length];
        int count = 0;
        for (double error : errors) {
            if (!Double.isNaN(error)) {
                kept[count++] = error;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
