package memwheel.model.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Which item a cue selects, and how many spikes its report is then decoded from: Lugtmeijer's equations 12 to 16, for
 * one set size. Each layout is worked out once. For one thread.
 */
public final class CueSelection {
    private final CueRace race;
    private final Map<CueLayout, double[][]> known = new HashMap<>();

    /** By the count of spikes for selection, the distribution of the count for the report; empty if they are one. */
    private final double[][] reportGivenSelection;

    /**
     * @param rate the mean number of spikes for an item
     * @param index the binding index b: below 0, selection gets a part 1 + b of the spikes; above, the report 1 − b
     */
    public CueSelection(int setSize, double rate, SpikeDecoder cue, double index) {
        double selecting = rate * Math.min(1, 1 + index);
        race = new CueRace(setSize, selecting, cue);
        int counts = SpikeCounts.probabilities(selecting).length;
        if (index == 0) {
            reportGivenSelection = new double[0][];
        } else {
            reportGivenSelection = index < 0
                    ? withMore(counts, rate - selecting)
                    : thinned(counts, 1 - index, SpikeCounts.probabilities(rate * (1 - index)).length);
        }
    }

    /** By place in the layout and number of spikes for the report, the probability of both. Not to be changed. */
    public double[][] probabilities(CueLayout layout) {
        return known.computeIfAbsent(layout, unknown -> {
            double[][] wins = race.run(unknown);
            return reportGivenSelection.length == 0
                    ? wins
                    : Arrays.stream(wins).map(this::forReport).toArray(double[][]::new);
        });
    }

    private double[] forReport(double[] forSelection) {
        double[] sums = new double[reportGivenSelection[forSelection.length - 1].length];
        for (int n = 0; n < forSelection.length; n++) {
            double[] given = reportGivenSelection[n];
            for (int r = 0; r < given.length; r++) {
                sums[r] += forSelection[n] * given[r];
            }
        }
        return sums;
    }

    /** The spikes that thinning took from a Poisson count are an independent Poisson count. */
    private static double[][] withMore(int counts, double rate) {
        double[] more = SpikeCounts.probabilities(rate);
        double[][] rows = new double[counts][];
        for (int n = 0; n < counts; n++) {
            rows[n] = new double[n + more.length];
            System.arraycopy(more, 0, rows[n], n, more.length);
        }
        return rows;
    }

    /** Binomial probabilities by Pascal's rule, for as many counts as can remain. */
    private static double[][] thinned(int counts, double kept, int remaining) {
        double[][] rows = new double[counts][];
        rows[0] = new double[] {1};
        for (int n = 1; n < counts; n++) {
            rows[n] = new double[Math.min(n + 1, remaining)];
            for (int r = 0; r < rows[n].length; r++) {
                rows[n][r] = (r < n ? (1 - kept) * rows[n - 1][r] : 0) + (r > 0 ? kept * rows[n - 1][r - 1] : 0);
            }
        }
        return rows;
    }
}
