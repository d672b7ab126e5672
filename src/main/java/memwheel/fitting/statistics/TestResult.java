package memwheel.fitting.statistics;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.MultivariateSummaryStatistics;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The outcome of a test. There is none where the sample is too small or does not vary.
 *
 * <p>The statistics are formed here from means and sums of squares, which the Bayes factors need too. The tests of
 * Commons Math keep those to themselves, have no repeated measures, and round the p of a large F to 0.
 *
 * @param n the number of participants
 * @param effect the mean, the difference of means or the correlation; NaN for an analysis of variance
 * @param se the standard error of a mean or a difference, and otherwise NaN
 * @param statistic t or F
 * @param effectDf the degrees of freedom of the effect, which is 1 for t
 * @param p two-sided
 * @param logBf10 the natural log of the Bayes factor for an effect
 */
public record TestResult(
        Kind kind, int n, double effect, double se, double statistic, int effectDf, int df, double p, double logBf10) {

    /** With two people any difference has one degree of freedom, and says nothing. */
    private static final int FEWEST = 3;

    /** Variation this much smaller than the values themselves is rounding. */
    private static final double ROUNDING = 1e-9;

    public enum Kind {
        ONE_SAMPLE_T,
        PAIRED_T,
        TWO_SAMPLE_T,
        REPEATED_ANOVA,
        BETWEEN_ANOVA,
        CORRELATION,
        HOTELLING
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

    /** A one-way analysis of variance of groups of different people. */
    public static Optional<TestResult> between(List<Mean> groups) {
        int n = groups.stream().mapToInt(Mean::n).sum();
        double grand = groups.stream().mapToDouble(g -> g.n() * g.value()).sum() / n;
        double among = groups.stream()
                .mapToDouble(g -> g.n() * Math.pow(g.value() - grand, 2))
                .sum();
        double within = groups.stream().mapToDouble(Mean::squares).sum();
        int df = n - groups.size();
        if (df < FEWEST - 1 || !(Math.sqrt(within) > ROUNDING * Math.abs(grand))) {
            return Optional.empty();
        }
        return Optional.of(
                f(Kind.BETWEEN_ANOVA, n, among, groups.size() - 1, within, df, BayesFactors.ofGroups(groups, within)));
    }

    /** A one-way analysis of variance of people who each have a value at every level. */
    public static Optional<TestResult> repeated(List<double[]> byPerson) {
        int people = byPerson.size();
        if (people < FEWEST) {
            return Optional.empty();
        }
        int levels = byPerson.get(0).length;
        Mean ofPeople = Mean.of(byPerson, values -> Mean.of(values).value());
        Mean ofLevels = Mean.of(IntStream.range(0, levels)
                .mapToDouble(level -> Mean.of(byPerson, values -> values[level]).value())
                .toArray());
        double withinPeople = byPerson.stream()
                .mapToDouble(values -> Mean.of(values).squares())
                .sum();
        double among = people * ofLevels.squares();
        double residual = withinPeople - among;
        if (!(residual > ROUNDING * withinPeople) || !(Math.sqrt(residual) > ROUNDING * Math.abs(ofPeople.value()))) {
            return Optional.empty();
        }
        double logBf10 = BayesFactors.ofRepeatedMeasures(levels, people, among, levels * ofPeople.squares(), residual);
        return Optional.of(
                f(Kind.REPEATED_ANOVA, people, among, levels - 1, residual, (levels - 1) * (people - 1), logBf10));
    }

    /** Whether the mean of some vectors differs from zero: Hotelling's test, with no Bayes factor, or for numbers the t test. */
    public static Optional<TestResult> ofVectors(List<double[]> vectors) {
        int n = vectors.size();
        int size = vectors.get(0).length;
        if (size == 1) {
            return oneSample(Mean.of(vectors, vector -> vector[0]));
        }
        MultivariateSummaryStatistics moments = new MultivariateSummaryStatistics(size, true);
        vectors.forEach(moments::addValue);
        DecompositionSolver covariance = new LUDecomposition(moments.getCovariance()).getSolver();
        if (n - size < FEWEST - 1 || !covariance.isNonSingular()) {
            return Optional.empty();
        }
        RealVector mean = MatrixUtils.createRealVector(moments.getMean());
        return Optional.of(
                f(Kind.HOTELLING, n, n * mean.dotProduct(covariance.solve(mean)), size, n - 1, n - size, Double.NaN));
    }

    /** Holm's step-down correction of a family of p values, in their own order. */
    public static double[] holm(double[] p) {
        int[] order = IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] corrected = new double[p.length];
        double highest = 0;
        for (int rank = 0; rank < p.length; rank++) {
            highest = Math.max(highest, Math.min(1, (p.length - rank) * p[order[rank]]));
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

    private static TestResult f(Kind kind, int n, double among, int effectDf, double residual, int df, double logBf10) {
        double f = among / effectDf / (residual / df);
        return new TestResult(kind, n, Double.NaN, Double.NaN, f, effectDf, df, tail(f, effectDf, df), logBf10);
    }

    /** The upper tail of the F distribution, computed directly so that a small p keeps its digits. */
    static double tail(double f, double effectDf, double df) {
        return RegularizedBeta.value(df / (df + effectDf * f), df / 2.0, effectDf / 2.0);
    }
}
