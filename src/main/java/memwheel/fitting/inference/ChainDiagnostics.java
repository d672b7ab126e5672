package memwheel.fitting.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.numbers.gamma.InverseErf;

/**
 * Rank-normalised split R-hat and bulk effective sample size, as Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021)
 * define them. R-hat is the larger of those for the draws and for their distances from the median.
 */
record ChainDiagnostics(double rhat, double ess) {
    static ChainDiagnostics of(double[][] chains) {
        if (Arrays.stream(pooled(chains)).anyMatch(Double::isNaN)) {
            return new ChainDiagnostics(Double.NaN, Double.NaN);
        }
        double[][] halves = halves(chains);
        double median = StatUtils.percentile(pooled(halves), 50);
        double[][] folded = Arrays.stream(halves)
                .map(half -> Arrays.stream(half).map(x -> Math.abs(x - median)).toArray())
                .toArray(double[][]::new);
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
        double[] ranks = new NaturalRanking(NaNStrategy.MAXIMAL).rank(pooled(chains));
        int length = chains[0].length;
        return IntStream.range(0, chains.length)
                .mapToObj(c -> Arrays.stream(ranks, c * length, (c + 1) * length)
                        .map(rank -> Math.sqrt(2) * InverseErf.value(2 * (rank - 0.375) / (ranks.length + 0.25) - 1))
                        .toArray())
                .toArray(double[][]::new);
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
            double mean = StatUtils.mean(chain);
            for (int i = lag; i < chain.length; i++) {
                sum += (chain[i] - mean) * (chain[i - lag] - mean);
            }
        }
        return sum / (chains.length * chains[0].length);
    }

    private static double withinVariance(double[][] chains) {
        return StatUtils.mean(
                Arrays.stream(chains).mapToDouble(StatUtils::variance).toArray());
    }

    private static double overallVariance(double[][] chains) {
        int length = chains[0].length;
        double between = StatUtils.variance(
                Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
        return withinVariance(chains) * (length - 1) / length + between;
    }

    private static double[] pooled(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
    }
}
