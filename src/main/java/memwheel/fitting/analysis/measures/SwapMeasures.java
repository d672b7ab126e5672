package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.Angles;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;

/** How responses lie around the non-targets, against what is expected with no swaps (Brown et al. 2021). */
public final class SwapMeasures {
    public static final int CUE_BINS = 8;

    private SwapMeasures() {}

    /** @param leastCueDistance the smallest distance between a target's cue feature and a non-target's in this design */
    static void add(MeasureSet measures, ErrorRuns answers, Feature feature, double leastCueDistance) {
        List<ReportTrial> trials = answers.displays();
        double[] errors = answers.errors(feature);
        int displays = trials.size();
        int runs = answers.count();
        int pairs = trials.stream()
                .mapToInt(trial -> trial.items().known(feature) - 1)
                .sum();
        if (pairs == 0) {
            return;
        }
        ShuffledDeviations shuffle = new ShuffledDeviations(errors);
        double[] offsets = new double[pairs];
        double[] deviations = new double[pairs * runs];
        Bins observed = new Bins();
        Bins expected = new Bins();
        int pair = 0;
        for (int display = 0; display < displays; display++) {
            ReportTrial trial = trials.get(display);
            double[] items = trial.items().values(feature);
            double[] cues = cues(trial);
            for (int item = 1; item < items.length; item++, pair++) {
                int bin = item < cues.length ? cueBin(Angles.distance(cues[item], cues[0]), leastCueDistance) : -1;
                offsets[pair] = Angles.difference(items[item], items[0]);
                expected.add(bin, shuffle.meanDistance(offsets[pair]));
                for (int run = 0; run < runs; run++) {
                    double deviation = Angles.difference(errors[run * displays + display], offsets[pair]);
                    deviations[pair * runs + run] = deviation;
                    observed.add(bin, Math.abs(deviation));
                }
            }
        }
        measures.put(Measure.NON_TARGET_MAD, feature, observed.mean());
        measures.put(Measure.EXPECTED_MAD, feature, expected.mean());
        measures.put(
                Measure.NON_TARGET_EXCESS, feature, Curve.histogram(deviations).minus(shuffle.histogram(offsets)));
        if (!Double.isNaN(leastCueDistance)) {
            measures.put(Measure.MAD_BY_CUE_DISTANCE, feature, observed.curve(leastCueDistance));
            measures.put(Measure.EXPECTED_MAD_BY_CUE_DISTANCE, feature, expected.curve(leastCueDistance));
        }
    }

    /** NaN if no trial has the cue features of its non-targets. */
    static double leastCueDistance(List<ReportTrial> trials) {
        return trials.stream()
                .map(SwapMeasures::cues)
                .flatMapToDouble(cues -> Arrays.stream(cues).skip(1).map(cue -> Angles.distance(cue, cues[0])))
                .min()
                .orElse(Double.NaN);
    }

    /** The cue feature of as many items as it is known for. */
    private static double[] cues(ReportTrial trial) {
        return trial.cue().isPresent() ? trial.items().values(trial.cue().get()) : new double[0];
    }

    /** Evenly spaced items lie on the bins' edges, so rounding must not split them. */
    private static int cueBin(double distance, double least) {
        double place = (distance - least) / Math.max(Math.PI - least, 1e-3);
        return Math.min(CUE_BINS - 1, (int) (place * CUE_BINS + 1e-3));
    }

    /** Means by bin of cue distance, and over all. */
    private static final class Bins {
        private final double[] sums = new double[CUE_BINS];
        private final int[] counts = new int[CUE_BINS];
        private double sum;
        private int count;

        /** A bin of −1 counts only in the overall mean. */
        void add(int bin, double value) {
            sum += value;
            count++;
            if (bin >= 0) {
                sums[bin] += value;
                counts[bin]++;
            }
        }

        double mean() {
            return sum / count;
        }

        Curve curve(double least) {
            double[] centres = new double[CUE_BINS];
            double[] means = new double[CUE_BINS];
            Arrays.setAll(centres, bin -> least + (bin + 0.5) * (Math.PI - least) / CUE_BINS);
            Arrays.setAll(means, bin -> sums[bin] / counts[bin]);
            return new Curve(centres, means);
        }
    }
}
