package memwheel.fit.sampling;

import java.util.Arrays;
import memwheel.fit.Percentiles;
import org.apache.commons.math3.special.Erf;

/**
 * Rank-normalised split R-hat and bulk effective sample size, as Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021)
 * define them. R-hat is the larger of those for the draws and for their distances from the median.
 */
record ChainDiagnostics(double rhat, double ess) {
    static ChainDiagnostics of(double[][] chains) {
        double[][] halves = halves(chains);
        double[] sorted = pooled(halves);
        Arrays.sort(sorted);
        double median = Percentiles.quantile(sorted, 0.5);
        double[][] folded = new double[halves.length][];
        for (int c = 0; c < halves.length; c++) {
            folded[c] = halves[c].clone();
            for (int i = 0; i < folded[c].length; i++) {
                folded[c][i] = Math.abs(folded[c][i] - median);
            }
        }
        double[][] bulk = normalScores(halves);
        return new ChainDiagnostics(Math.max(rhat(bulk), rhat(normalScores(folded))), ess(bulk));
    }

    private static double[][] halves(double[][] chains) {
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            int length = chains[c].length;
            halves[2 * c] = Arrays.copyOfRange(chains[c], 0, length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    /** Each draw replaced by the normal quantile of its rank among all; ties share their mean rank. */
    private static double[][] normalScores(double[][] chains) {
        double[] sorted = pooled(chains);
        Arrays.sort(sorted);
        double[] scores = new double[sorted.length];
        for (int from = 0, to = 1; from < sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                double probability = ((from + to + 1) / 2.0 - 0.375) / (sorted.length + 0.25);
                Arrays.fill(scores, from, to, Math.sqrt(2) * Erf.erfInv(2 * probability - 1));
                from = to;
            }
        }
        double[][] scored = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                scored[c][i] = scores[Arrays.binarySearch(sorted, chains[c][i])];
            }
        }
        return scored;
    }

    private static double rhat(double[][] chains) {
        return Math.sqrt(overallVariance(chains) / withinVariance(chains));
    }

    /** Sums autocorrelations in pairs for as long as the pairs stay positive, never letting them rise (Geyer 1992). */
    private static double ess(double[][] chains) {
        int length = chains[0].length;
        double within = withinVariance(chains);
        double overall = overallVariance(chains);
        double time = -1;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < length; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - autocovariance(chains, lag)) / overall;
            double pair = even + 1 - (within - autocovariance(chains, lag + 1)) / overall;
            if (!(pair > 0)) {
                time += Math.max(0, even);
                break;
            }
            previous = Math.min(previous, pair);
            time += 2 * previous;
        }
        int total = length * chains.length;
        return within > 0 ? total / Math.max(time, 1 / Math.log10(total)) : Double.NaN;
    }

    private static double autocovariance(double[][] chains, int lag) {
        double sum = 0;
        for (double[] chain : chains) {
            double mean = mean(chain);
            for (int i = lag; i < chain.length; i++) {
                sum += (chain[i] - mean) * (chain[i - lag] - mean);
            }
        }
        return sum / (chains.length * chains[0].length);
    }

    private static double withinVariance(double[][] chains) {
        return mean(
                Arrays.stream(chains).mapToDouble(ChainDiagnostics::variance).toArray());
    }

    private static double overallVariance(double[][] chains) {
        int length = chains[0].length;
        double between = variance(
                Arrays.stream(chains).mapToDouble(ChainDiagnostics::mean).toArray());
        return withinVariance(chains) * (length - 1) / length + between;
    }

    static double[] pooled(double[][] chains) {
        double[] all = new double[chains.length * chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            System.arraycopy(chains[c], 0, all, c * chains[c].length, chains[c].length);
        }
        return all;
    }

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (double value : values) {
            sum += (value - mean) * (value - mean);
        }
        return sum / (values.length - 1);
    }
}
