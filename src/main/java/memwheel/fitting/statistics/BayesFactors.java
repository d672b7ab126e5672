package memwheel.fitting.statistics;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Natural logs of the default Bayes factors for an effect against none. The t tests (Rouder et al. 2009) and analyses
 * of variance (Rouder et al. 2012) give effects a normal prior of variance g σ², with g ~ InvGamma(1/2, r²/2).
 */
final class BayesFactors {
    private static final double T_SCALE = Math.sqrt(0.5);
    private static final double FIXED_SCALE = 0.5;
    private static final double PARTICIPANT_SCALE = 1;

    private static final int LEAST_LOG_G = -10;
    private static final int MOST_LOG_G = 50;
    private static final double NEGLIGIBLE_NATS = 20;
    private static final int NODES = 64;
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    private BayesFactors() {}

    /** @param size n for one sample or for pairs, and n₁n₂/(n₁ + n₂) for two samples */
    static double ofT(double t, double size, int df) {
        return overG(
                T_SCALE,
                g -> -0.5 * Math.log1p(size * g)
                        - 0.5 * (df + 1) * (Math.log1p(t * t / ((1 + size * g) * df)) - Math.log1p(t * t / df)));
    }

    /**
     * For a Pearson correlation under a uniform prior on ρ (Ly, Verhagen and Wagenmakers 2016): √π Γ((n + 1)/2) / (2
     * Γ(n/2 + 1)) × ₂F₁((n − 1)/2, (n − 1)/2; n/2 + 1; r²), here after Euler's transformation, which converges faster.
     * The series is summed here, since Commons has no hypergeometric function.
     */
    static double ofCorrelation(double r, int n) {
        double c = n / 2.0 + 1;
        double sum = 1;
        double term = 1;
        for (int k = 0; term > 1e-13 * sum && k < 1_000_000; k++) {
            term *= (1.5 + k) * (1.5 + k) / ((c + k) * (k + 1)) * r * r;
            sum += term;
        }
        return Math.log(Math.sqrt(Math.PI) / 2 * sum)
                + LogGamma.value(c - 0.5)
                - LogGamma.value(c)
                + (2 - n / 2.0) * Math.log1p(-r * r);
    }

    /** For groups of different people, from each group's size and mean and the sum of squares within them. */
    static double ofGroups(List<Mean> groups, double within) {
        double noEffect = marginal(groups, within, 0);
        return overG(FIXED_SCALE, g -> marginal(groups, within, g) - noEffect);
    }

    /** The log likelihood at one g, up to a constant. A group's mean has the variance σ²(g + 1/n). */
    private static double marginal(List<Mean> groups, double within, double g) {
        double weights = 0;
        double weighted = 0;
        double logDeterminant = 0;
        int total = 0;
        for (Mean group : groups) {
            weights += 1 / (g + 1.0 / group.n());
            weighted += group.value() / (g + 1.0 / group.n());
            logDeterminant += Math.log1p(group.n() * g);
            total += group.n();
        }
        double squares = within;
        for (Mean group : groups) {
            squares += Math.pow(group.value() - weighted / weights, 2) / (g + 1.0 / group.n());
        }
        return -0.5 * (logDeterminant + Math.log(weights) + (total - 1) * Math.log(squares));
    }

    /** For every participant at every level, against a model of participants alone, from the sums of squares. */
    static double ofRepeatedMeasures(int levels, int people, double ofLevels, double ofPeople, double residual) {
        DoubleUnaryOperator atLevelG = g -> -0.5 * (levels - 1) * Math.log1p(people * g)
                + overG(
                        PARTICIPANT_SCALE,
                        h -> -0.5 * (people - 1) * Math.log1p(levels * h)
                                - 0.5
                                        * (levels * people - 1)
                                        * Math.log(
                                                residual + ofLevels / (1 + people * g) + ofPeople / (1 + levels * h)));
        return overG(FIXED_SCALE, atLevelG) - atLevelG.applyAsDouble(0);
    }

    /**
     * The log of the prior mean of exp(f(g)). The integrand is smooth in log g and falls away at both ends, so a coarse
     * scan finds where it lives and how high, and a Gauss–Legendre rule is all but exact there.
     */
    private static double overG(double scale, DoubleUnaryOperator f) {
        double constant = Math.log(scale / Math.sqrt(2 * Math.PI));
        DoubleUnaryOperator integrand = logG -> {
            double g = Math.exp(logG);
            return f.applyAsDouble(g) + constant - logG / 2 - scale * scale / (2 * g);
        };
        double[] coarse = IntStream.rangeClosed(LEAST_LOG_G, MOST_LOG_G)
                .asDoubleStream()
                .map(integrand)
                .toArray();
        double peak = StatUtils.max(coarse);
        IntSummaryStatistics lives = IntStream.rangeClosed(LEAST_LOG_G, MOST_LOG_G)
                .filter(logG -> coarse[logG - LEAST_LOG_G] >= peak - NEGLIGIBLE_NATS)
                .summaryStatistics();
        GaussIntegrator rule = RULES.legendre(NODES, lives.getMin() - 1.0, lives.getMax() + 1.0);
        return peak + Math.log(rule.integrate(logG -> Math.exp(integrand.applyAsDouble(logG) - peak)));
    }
}
