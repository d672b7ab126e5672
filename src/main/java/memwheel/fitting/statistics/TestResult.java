package memwheel.fitting.statistics;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The outcome of a test. There is none where the sample is too small or does not vary.
 *
 * <p>The statistics are formed here from means and sums of squares, which the Bayes factors need too. The tests of
 * Commons Math keep those to themselves, and round the p of a large statistic to 0.
 *
 * @param n the number of participants
 * @param effect the mean, the difference of means or the correlation; NaN for an analysis of variance
 * @param se the standard error of a mean or a difference, and otherwise NaN
 * @param statistic t, F or χ²
 * @param effectDf the degrees of freedom of the effect, which is 1 for t; like {@code df}, it is corrected where the test corrects it
 * @param p two-sided
 * @param logBf10 the natural log of the Bayes factor for an effect
 */
public record TestResult(
        Kind kind,
        int n,
        double effect,
        double se,
        double statistic,
        double effectDf,
        double df,
        double p,
        double logBf10) {

    /** With two people any difference has one degree of freedom, and says nothing. */
    public static final int FEWEST = 3;

    /** Variation this much smaller than the values themselves is rounding. */
    private static final double ROUNDING = 1e-9;

    public enum Kind {
        ONE_SAMPLE_T,
        PAIRED_T,
        TWO_SAMPLE_T,
        REPEATED_ANOVA,
        BETWEEN_ANOVA,
        CORRELATION,
        /** Of the mean of the signed roots of each participant's likelihood ratio. */
        SIGNED_ROOTS,
        /** Of means, in groups whose variances may differ. */
        MEANS,
        /** The same, of 20% trimmed means. */
        TRIMMED_MEANS,
        /** The same, of pseudo-ranks. */
        RANKS,
        LIKELIHOOD_RATIO,
        SCORE,
        /** Of an estimate against its own interval. */
        WALD,
        SAVAGE_DICKEY,
        /** Of curves, by permutation. */
        CLUSTER
    }

    /** A score test whose p is corrected for several others, so that no one statistic goes with it. */
    public static TestResult ofScore(double p, int n) {
        return new TestResult(Kind.SCORE, n, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, p, Double.NaN);
    }

    /** One participant's. */
    public static TestResult ofWald(double p) {
        return new TestResult(Kind.WALD, 1, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, p, Double.NaN);
    }

    /** One participant's. */
    public static TestResult ofLikelihoodRatio(double chiSquared, int df, double p) {
        return new TestResult(
                Kind.LIKELIHOOD_RATIO, 1, Double.NaN, Double.NaN, chiSquared, df, Double.NaN, p, Double.NaN);
    }

    public static TestResult ofCluster(double p, int n) {
        return new TestResult(
                Kind.CLUSTER, n, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, p, Double.NaN);
    }

    /** A hierarchical fit's, to so many participants. */
    public static TestResult ofBayesFactor(double bf10, int df, int n) {
        return new TestResult(
                Kind.SAVAGE_DICKEY, n, Double.NaN, Double.NaN, Double.NaN, df, Double.NaN, Double.NaN, Math.log(bf10));
    }

    /** The same, as resting on so many people, where its sample was of their trials. */
    public TestResult ofParticipants(int people) {
        return new TestResult(kind, people, effect, se, statistic, effectDf, df, p, logBf10);
    }

    /** Half the width of the effect's 95% interval; NaN if it has no standard error. */
    public double margin() {
        return Double.isNaN(se) ? Double.NaN : se * new TDistribution(null, df).inverseCumulativeProbability(0.975);
    }

    /** Whether the mean differs from zero. */
    public static Optional<TestResult> oneSample(Mean sample) {
        return t(Kind.ONE_SAMPLE_T, sample.n(), sample.value(), sample.se(), sample.n(), sample.n() - 1);
    }

    /** Whether the mean of the differences within pairs differs from zero. */
    public static Optional<TestResult> paired(Mean differences) {
        int n = differences.n();
        return t(Kind.PAIRED_T, n, differences.value(), differences.se(), n, n - 1);
    }

    /** Student's test of the first mean minus the second. */
    public static Optional<TestResult> twoSample(Mean first, Mean second) {
        int n = first.n() + second.n();
        double size = (double) first.n() * second.n() / n;
        double se = Math.sqrt((first.squares() + second.squares()) / (n - 2) / size);
        return t(Kind.TWO_SAMPLE_T, n, first.value() - second.value(), se, size, n - 2);
    }

    /** Holm's step-down correction of a family of p values, in their own order. One that is NaN stays so, and does not count. */
    public static double[] holm(double[] p) {
        int[] order = IntStream.range(0, p.length)
                .filter(i -> !Double.isNaN(p[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] corrected = p.clone();
        double highest = 0;
        for (int rank = 0; rank < order.length; rank++) {
            highest = Math.max(highest, Math.min(1, (order.length - rank) * p[order[rank]]));
            corrected[order[rank]] = highest;
        }
        return corrected;
    }

    /** Whether a correlation differs from zero, after some other variables were partialled out. */
    public static Optional<TestResult> correlation(double r, int n, int controls) {
        int df = n - 2 - controls;
        if (df < FEWEST - 1 || !(Math.abs(r) < 1)) {
            return Optional.empty();
        }
        double t = r * Math.sqrt(df / (1 - r * r));
        double logBf10 = BayesFactors.ofCorrelation(r, n - controls);
        return Optional.of(new TestResult(Kind.CORRELATION, n, r, Double.NaN, t, 1, df, tail(t * t, 1, df), logBf10));
    }

    private static Optional<TestResult> t(Kind kind, int n, double effect, double se, double size, int df) {
        if (df < FEWEST - 1 || !(se > ROUNDING * Math.abs(effect))) {
            return Optional.empty();
        }
        double t = effect / se;
        return Optional.of(
                new TestResult(kind, n, effect, se, t, 1, df, tail(t * t, 1, df), BayesFactors.ofT(t, size, df)));
    }

    /** The upper tail of the F distribution, computed directly so that a small p keeps its digits. */
    static double tail(double f, double effectDf, double df) {
        return RegularizedBeta.value(df / (df + effectDf * f), df / 2.0, effectDf / 2.0);
    }
}
