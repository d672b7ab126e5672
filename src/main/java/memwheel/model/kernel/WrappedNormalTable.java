package memwheel.model.kernel;

import static memwheel.circular.Angles.TWO_PI;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * For each of some trials, the wrapped normal density of the response around its target and the mean of those around
 * its non-targets, as functions of ln σ. They are tabulated with their slopes at nodes, as those are first needed, and
 * read by cubic Hermite interpolation, so that a sampler's many evaluations need no exponentials. The error is under
 * 10⁻⁶ of the peak density. It may be shared between threads.
 */
public final class WrappedNormalTable {
    /** The range of ln σ that is covered: σ from 0.001 to 20. */
    public static final double LOWEST = -7;

    public static final double HIGHEST = 3;

    private static final double STEP = 1.0 / 32;

    /** An image of the normal further out than this many SDs adds under 10⁻¹¹ of its peak. */
    private static final double REACH_IN_SDS = 7;

    /** A row holds for each trial the target's density and its slope, then the non-targets' and theirs. */
    private static final int WIDTH = 4;

    private final double[] distances;
    private final int setSize;
    private final AtomicReferenceArray<float[]> rows =
            new AtomicReferenceArray<>((int) ((HIGHEST - LOWEST) / STEP) + 2);

    /** Takes over the distances of each response from its trial's items: trial after trial, target first. */
    public WrappedNormalTable(double[] distances, int setSize) {
        this.distances = distances;
        this.setSize = setSize;
    }

    public int trials() {
        return distances.length / setSize;
    }

    public Slice at(double logSigma) {
        double position = (logSigma - LOWEST) / STEP;
        int node = (int) position;
        return new Slice(row(node), row(node + 1), position - node);
    }

    /** The densities at one σ, and their slopes in ln σ. */
    public static final class Slice {
        private final float[] below;
        private final float[] above;
        private final double ofRise;
        private final double ofSlopeBelow;
        private final double ofSlopeAbove;
        private final double slopeOfRise;
        private final double slopeOfSlopeBelow;
        private final double slopeOfSlopeAbove;

        private Slice(float[] below, float[] above, double t) {
            this.below = below;
            this.above = above;
            ofRise = t * t * (3 - 2 * t);
            ofSlopeBelow = STEP * t * (t - 1) * (t - 1);
            ofSlopeAbove = STEP * t * t * (t - 1);
            slopeOfRise = 6 * t * (1 - t) / STEP;
            slopeOfSlopeBelow = (3 * t - 1) * (t - 1);
            slopeOfSlopeAbove = t * (3 * t - 2);
        }

        public double target(int trial) {
            return value(WIDTH * trial);
        }

        public double targetSlope(int trial) {
            return slope(WIDTH * trial);
        }

        public double swap(int trial) {
            return value(WIDTH * trial + 2);
        }

        public double swapSlope(int trial) {
            return slope(WIDTH * trial + 2);
        }

        private double value(int i) {
            return below[i] + ofRise * rise(i) + ofSlopeBelow * below[i + 1] + ofSlopeAbove * above[i + 1];
        }

        private double slope(int i) {
            return slopeOfRise * rise(i) + slopeOfSlopeBelow * below[i + 1] + slopeOfSlopeAbove * above[i + 1];
        }

        private double rise(int i) {
            return (double) above[i] - below[i];
        }
    }

    /** Two threads may both fill a row; they fill it alike. */
    private float[] row(int node) {
        float[] row = rows.get(node);
        if (row == null) {
            row = tabulate(Math.exp(LOWEST + node * STEP));
            rows.set(node, row);
        }
        return row;
    }

    private float[] tabulate(double sigma) {
        float[] row = new float[WIDTH * trials()];
        double peak = 1 / (sigma * Math.sqrt(TWO_PI));
        for (int i = 0; i < distances.length; i++) {
            boolean isTarget = i % setSize == 0;
            int at = WIDTH * (i / setSize) + (isTarget ? 0 : 2);
            double weight = isTarget ? peak : peak / (setSize - 1);
            int firstTurn = (int) Math.ceil((-REACH_IN_SDS * sigma - distances[i]) / TWO_PI);
            for (int turn = firstTurn; distances[i] + turn * TWO_PI < REACH_IN_SDS * sigma; turn++) {
                double z = (distances[i] + turn * TWO_PI) / sigma;
                double density = weight * Math.exp(-z * z / 2);
                row[at] += (float) density;
                row[at + 1] += (float) (density * (z * z - 1));
            }
        }
        return row;
    }
}
