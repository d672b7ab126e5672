package memwheel.fitting.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Quadrature;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * One model in random-effects selection (Stephan et al. 2009), which lets different people follow different models.
 *
 * @param frequency the share of the population that is expected to follow it
 * @param exceedance the probability that it is the commonest
 * @param protectedExceedance that, allowing for the chance that all are equally common (Rigoux et al. 2014)
 */
public record ModelFrequency(double frequency, double exceedance, double protectedExceedance) {
    private static final double SETTLED = 1e-9;
    private static final int MOST_ROUNDS = 100_000;

    /** For each model, from each person's log evidences for them all. The prior is uniform over the frequencies. */
    public static List<ModelFrequency> of(List<double[]> evidence) {
        int models = evidence.get(0).length;
        double[] alpha = new double[models];
        Arrays.fill(alpha, 1);
        double change = 1;
        for (int round = 0; round < MOST_ROUNDS && change > SETTLED; round++) {
            double[] next = new double[models];
            Arrays.fill(next, 1);
            double[] expected = expectedLogs(alpha);
            for (double[] person : evidence) {
                double[] logs = MathArrays.ebeAdd(person, expected);
                double total = logSum(logs);
                Arrays.setAll(next, k -> next[k] + Math.exp(logs[k] - total));
            }
            change = MathArrays.distanceInf(alpha, next);
            alpha = next;
        }
        double[] counts = alpha;
        double equal = evidence.stream()
                .mapToDouble(person -> logSum(person) - Math.log(models))
                .sum();
        double risk = 1 / (1 + Math.exp(freeEnergy(evidence, counts) - equal));
        return IntStream.range(0, models)
                .mapToObj(k -> {
                    double exceedance = exceedance(counts, k);
                    return new ModelFrequency(
                            counts[k] / StatUtils.sum(counts), exceedance, (1 - risk) * exceedance + risk / models);
                })
                .toList();
    }

    private static double[] expectedLogs(double[] alpha) {
        double ofAll = Digamma.value(StatUtils.sum(alpha));
        return Arrays.stream(alpha).map(count -> Digamma.value(count) - ofAll).toArray();
    }

    private static double logSum(double[] logs) {
        double most = StatUtils.max(logs);
        return most
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).sum());
    }

    /** The bound on the log evidence: the people's part, less the divergence of Dirichlet(α) from the prior. */
    private static double freeEnergy(List<double[]> evidence, double[] alpha) {
        double[] expected = expectedLogs(alpha);
        double energy = LogGamma.value(alpha.length) - LogGamma.value(StatUtils.sum(alpha));
        for (int k = 0; k < alpha.length; k++) {
            energy += LogGamma.value(alpha[k]) - (alpha[k] - 1) * expected[k];
        }
        return energy
                + evidence.stream()
                        .mapToDouble(person -> logSum(MathArrays.ebeAdd(person, expected)))
                        .sum();
    }

    /** Dirichlet shares are independent gamma variates scaled alike, so this is the chance that one variate is the largest. */
    private static double exceedance(double[] alpha, int model) {
        double most = StatUtils.max(alpha);
        return Math.min(
                1,
                Quadrature.widening(1e-3, Math.sqrt(most) / 2, most + 10 * Math.sqrt(most) + 30)
                        .integrate(x -> IntStream.range(0, alpha.length)
                                .mapToDouble(k -> k == model
                                        ? RegularizedGamma.P.derivative(alpha[k], x)
                                        : RegularizedGamma.P.value(alpha[k], x))
                                .reduce(1, (a, b) -> a * b)));
    }
}
