package memwheel.fitting.inference;

import java.util.Arrays;

/** The central 95% of a sample, interpolated as R's {@code quantile} does by default. NaN if any value is. */
public record Percentiles(double lower, double upper) {
    public static Percentiles of(double[] sample) {
        // Commons Math gives NaN between two infinite values, and a derived quantity, such as an sd, can be infinite.
        double[] sorted = Arrays.stream(sample).sorted().toArray();
        return Double.isNaN(sorted[sorted.length - 1])
                ? new Percentiles(Double.NaN, Double.NaN)
                : new Percentiles(quantile(sorted, 0.025), quantile(sorted, 0.975));
    }

    private static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        double below = sorted[(int) position];
        double above = sorted[(int) Math.ceil(position)];
        return below == above ? below : below + (position - (int) position) * (above - below);
    }
}
