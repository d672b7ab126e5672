package memwheel.fitting.eyes;

import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.fitting.statistics.ClusterTest;

/** The stretch that is measured, in seconds from an onset. Curves have bins of 10 ms, and begin with the baseline. */
public record EyeWindow(double from, double to) {
    static final double BASELINE_SECONDS = 0.2;
    static final double BIN_SECONDS = 0.01;

    private static final double FURTHEST_SECONDS = 30;

    /** Refuses one that is empty or too long. */
    public static EyeWindow of(double from, double to, String where) {
        if (!(to - from >= 2 * BIN_SECONDS - 1e-9 && from >= -FURTHEST_SECONDS && to <= FURTHEST_SECONDS)) {
            throw new InputException(
                    where,
                    "a window lasts at least 0.02 s, and lies within 30 s of the onset",
                    "give its start and its end in seconds, as in 0.2,1");
        }
        return new EyeWindow(from, to);
    }

    /** Where the first bin begins. */
    public double start() {
        return BIN_SECONDS * Math.floor(Math.min(from, -BASELINE_SECONDS) / BIN_SECONDS + 1e-6);
    }

    public double end() {
        return Math.max(0, to);
    }

    int bins() {
        return (int) Math.ceil((end() - start()) / BIN_SECONDS - 1e-6);
    }

    int binAt(double seconds) {
        return Math.max(0, Math.min(bins() - 1, (int) ((seconds - start()) / BIN_SECONDS + 2e-4)));
    }

    /** The time of a bin's middle. */
    public double timeOf(int bin) {
        return start() + (bin + 0.5) * BIN_SECONDS;
    }

    /** The bins whose middles lie in it. */
    int[] inside() {
        return IntStream.range(0, bins())
                .filter(bin -> timeOf(bin) >= from && timeOf(bin) <= to)
                .toArray();
    }

    public boolean holds(double seconds) {
        return seconds >= from - 1.5e-6 && seconds < to - 1.5e-6;
    }

    /** Such as {@code 0.2 to 1 s}. */
    public String describe() {
        return Decimals.rounded(from, 3) + " to " + Decimals.rounded(to, 3) + " s";
    }

    /** Where a cluster of the bins that lie in it begins and ends. */
    public EyeWindow spanOf(ClusterTest.Cluster cluster) {
        int first = inside()[0];
        return new EyeWindow(
                timeOf(first + cluster.first()) - BIN_SECONDS / 2, timeOf(first + cluster.last()) + BIN_SECONDS / 2);
    }
}
