package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import memwheel.circular.Angles;

/**
 * The deviations from a non-target that are expected with no swaps: every trial's error, set against that non-target's
 * offset from its target (Lugtmeijer et al. 2021, supplement, equation 4). Sums over the sorted errors give exactly what
 * the T × T pairs would, in time that grows as T log T.
 */
final class ShuffledDeviations {
    private final int count;

    /** The sorted errors over three turns of the circle, so that any window of one turn is one run of them. */
    private final double[] errors;

    private final double[] sums;

    ShuffledDeviations(double[] radians) {
        count = radians.length;
        double[] sorted = radians.clone();
        Arrays.sort(sorted);
        errors = new double[3 * count];
        sums = new double[errors.length + 1];
        for (int i = 0; i < errors.length; i++) {
            int turn = i / count - 1;
            errors[i] = sorted[i % count] + turn * Angles.TWO_PI;
            sums[i + 1] = sums[i] + errors[i];
        }
    }

    /** The mean over the errors of their distance from an offset. */
    double meanDistance(double offset) {
        int start = place(offset - Math.PI, 0, 2 * count);
        int end = start + count;
        int middle = place(offset, start, end);
        double before = offset * (middle - start) - (sums[middle] - sums[start]);
        double after = sums[end] - sums[middle] - offset * (end - middle);
        return (before + after) / count;
    }

    /** The density of the errors' deviations from these offsets. */
    Curve histogram(double[] offsets) {
        double[] sorted = offsets.clone();
        Arrays.sort(sorted);
        double pairs = (double) count * sorted.length;
        double[] density = new double[Curve.HISTOGRAM_BINS];
        double first = pairsBelow(-Math.PI, sorted);
        double from = first;
        for (int bin = 0; bin < density.length; bin++) {
            double to = bin + 1 < density.length
                    ? pairsBelow(-Math.PI + (bin + 1) * Curve.BIN_WIDTH, sorted)
                    : first + pairs;
            density[bin] = (to - from) / (pairs * Curve.BIN_WIDTH);
            from = to;
        }
        return Curve.overCircle(density);
    }

    /** The number of pairs in which the error minus the offset is below an edge, by walking up both. */
    private double pairsBelow(double edge, double[] sortedOffsets) {
        double pairs = 0;
        int below = 0;
        for (double offset : sortedOffsets) {
            while (below < errors.length && errors[below] < offset + edge) {
                below++;
            }
            pairs += below;
        }
        return pairs;
    }

    /** Where a value lies among the errors of this range. Equal errors add the same distance on either side of it. */
    private int place(double value, int from, int to) {
        int found = Arrays.binarySearch(errors, from, to, value);
        return found < 0 ? -found - 1 : found;
    }
}
