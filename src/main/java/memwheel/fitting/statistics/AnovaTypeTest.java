package memwheel.fitting.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * The ANOVA-type statistic with Box's approximation (Brunner, Dette and Munk 1997), which tests contrasts of groups' mean
 * vectors without assuming equal variances or sphericity. With one group it is the t test, or repeated measures with the
 * Greenhouse–Geisser correction. With two groups of numbers it is Welch's test, or with trimming Yuen's (1974). Its ranks
 * are pseudo-ranks, as in R's rankFD, so that the sizes of the groups do not weight them.
 */
public final class AnovaTypeTest {
    /** Of the values at each end. */
    private static final double TRIMMED = 0.2;

    /**
     * One group's mean vector, and its covariance.
     *
     * @param kept how many are left after trimming
     */
    private record Group(RealVector mean, RealMatrix covariance, int kept) {}

    private AnovaTypeTest() {}

    /** Whether one group's mean vector differs from 0. */
    public static Optional<TestResult> of(TestResult.Kind kind, List<double[]> vectors) {
        return of(kind, List.of(vectors), List.of(new double[] {1}));
    }

    /**
     * Empty if a group has too few members, or nothing varies.
     *
     * @param kind {@link TestResult.Kind#TRIMMED_MEANS} trims, {@link TestResult.Kind#RANKS} ranks, and any other takes the values as they are
     * @param contrasts orthogonal weights of the groups, all of one length
     */
    public static Optional<TestResult> of(
            TestResult.Kind kind, List<List<double[]>> members, List<double[]> contrasts) {
        if (members.stream().anyMatch(group -> group.size() < fewest(kind))) {
            return Optional.empty();
        }
        List<Group> groups = (kind == TestResult.Kind.RANKS ? pseudoRanks(members) : members)
                .stream()
                        .map(group -> summary(
                                group, kind == TestResult.Kind.TRIMMED_MEANS ? (int) (TRIMMED * group.size()) : 0))
                        .toList();
        RealMatrix weights = MatrixUtils.createRealMatrix(contrasts.toArray(double[][]::new));
        RealMatrix effects = weights.multiply(MatrixUtils.createRealMatrix(
                groups.stream().map(group -> group.mean.toArray()).toArray(double[][]::new)));
        RealMatrix projection = weights.transpose().multiply(weights);
        double expected = 0;
        double ofEffect = 0;
        double ofError = 0;
        for (int i = 0; i < groups.size(); i++) {
            expected += projection.getEntry(i, i) * groups.get(i).covariance.getTrace();
            for (int j = 0; j < groups.size(); j++) {
                double product = Math.pow(projection.getEntry(i, j), 2)
                        * groups.get(i)
                                .covariance
                                .multiply(groups.get(j).covariance)
                                .getTrace();
                ofEffect += product;
                ofError += i == j ? product / (groups.get(i).kept - 1) : 0;
            }
        }
        double squares = Math.pow(effects.getFrobeniusNorm(), 2);
        if (!(expected > 1e-18 * squares)) {
            return Optional.empty();
        }
        int n = members.stream().mapToInt(List::size).sum();
        double f = squares / expected;
        double df = expected * expected / ofError;
        if (effects.getRowDimension() * effects.getColumnDimension() == 1) {
            double effect = effects.getEntry(0, 0);
            double se = Math.sqrt(expected);
            return Optional.of(
                    new TestResult(kind, n, effect, se, effect / se, 1, df, TestResult.tail(f, 1, df), Double.NaN));
        }
        double effectDf = expected * expected / ofEffect;
        return Optional.of(new TestResult(
                kind, n, Double.NaN, Double.NaN, f, effectDf, df, TestResult.tail(f, effectDf, df), Double.NaN));
    }

    /** The least size of a group. Two groups of three are wholly apart in one study in ten, which ranks would call an effect. */
    public static int fewest(TestResult.Kind kind) {
        return kind == TestResult.Kind.RANKS ? TestResult.FEWEST + 1 : TestResult.FEWEST;
    }

    /** Each value as the share of a group that lies below it, with ties counting half, on average over the groups. */
    private static List<List<double[]>> pseudoRanks(List<List<double[]>> members) {
        UnaryOperator<double[]> rank = vector -> IntStream.range(0, vector.length)
                .mapToDouble(j -> Mean.of(
                                members,
                                group -> Mean.of(group, other -> (1 + Math.signum(vector[j] - other[j])) / 2)
                                        .value())
                        .value())
                .toArray();
        return members.stream().map(group -> group.stream().map(rank).toList()).toList();
    }

    /** The trimmed mean of each coordinate, whose covariance follows from the winsorised values. */
    private static Group summary(List<double[]> vectors, int trimmed) {
        int n = vectors.size();
        int kept = n - 2 * trimmed;
        RealMatrix winsorised = MatrixUtils.createRealMatrix(vectors.toArray(double[][]::new));
        double[] mean = new double[winsorised.getColumnDimension()];
        for (int j = 0; j < mean.length; j++) {
            double[] sorted = Arrays.stream(winsorised.getColumn(j)).sorted().toArray();
            mean[j] = StatUtils.mean(sorted, trimmed, kept);
            winsorised.setColumn(
                    j,
                    Arrays.stream(winsorised.getColumn(j))
                            .map(value -> Math.max(sorted[trimmed], Math.min(sorted[n - 1 - trimmed], value)))
                            .toArray());
        }
        return new Group(
                MatrixUtils.createRealVector(mean),
                new Covariance(winsorised).getCovarianceMatrix().scalarMultiply((n - 1.0) / kept / (kept - 1)),
                kept);
    }
}
