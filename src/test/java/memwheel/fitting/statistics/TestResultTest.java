package memwheel.fitting.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from R 4.2 and its package BayesFactor 0.9.12. */
class TestResultTest {
    private static final double[] A = {4.1, 5.2, 3.9, 4.8, 5.5, 4.4, 5.0, 4.6};
    private static final double[] B = {4.9, 5.6, 4.1, 5.9, 5.4, 5.2, 5.8, 4.7};
    private static final double[] C = {5.3, 5.1, 4.8, 6.4, 6.0, 5.0, 6.1, 5.6};
    private static final double[] Z = {1, 3, 2, 5, 4, 2, 6, 1};

    @ParameterizedTest
    @CsvSource({
        "0.22, 12, 0.29347382",
        "2.02, 12, 1.307987",
        "3.33, 12, 8.1918022",
        "4.75, 12, 61.845769",
        "2.5, 400, 1.219612"
    })
    void jzsBayesFactors(double t, int n, double expected) {
        assertThat(Math.exp(BayesFactors.ofT(t, n, n - 1))).isCloseTo(expected, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"-0.13, 96, 0.27966402", "0.6, 12, 2.3977497", "0.2, 400, 202.88452", "0.9, 30, 612400956"})
    void correlationBayesFactors(double r, int n, double expected) {
        assertThat(Math.exp(BayesFactors.ofCorrelation(r, n))).isCloseTo(expected, withinPercentage(0.01));
    }

    @Test
    void pairedTest() {
        Mean differences =
                Mean.of(IntStream.range(0, 8).mapToDouble(i -> A[i] - B[i]).toArray());
        assertEvidence(TestResult.paired(differences), -3.43202, 7, 0.010955, 6.0805853, 0.05);
    }

    @Test
    void twoSampleTest() {
        assertEvidence(
                TestResult.twoSample(Mean.of(Arrays.copyOf(A, 5)), Mean.of(C)),
                -2.36101,
                11,
                0.037746,
                2.1441527,
                0.05);
    }

    @Test
    void anovaOfUnequalGroups() {
        List<double[]> groups = List.of(Arrays.copyOf(A, 5), B, Arrays.copyOf(C, 7));
        assertEvidence(FactorialAnova.between(groups), 2.4848, 17, 0.1131, 0.99784619, 0.05);
    }

    /** With the Greenhouse–Geisser correction. R samples the Bayes factor, and gave its own error as 0.13%. */
    @Test
    void repeatedMeasuresAnova() {
        assertEvidence(FactorialAnova.repeated(points(A, B, C)), 13.2431, 14 * 0.950625, 0.00076459, 53.876307, 0.26);
    }

    /** From R's t.test, and from SciPy 1.17's ttest_ind with trim=0.2. */
    @ParameterizedTest
    @CsvSource({"MEANS, 5, 2.261693, 7.491753, 0.05576113", "TRIMMED_MEANS, 5, 1.600077, 3.146384, 0.20368071"})
    void theAnovaTypeTestOfTwoGroups(TestResult.Kind kind, int size, double t, double df, double p) {
        assertThat(ofTwo(kind, Arrays.copyOf(A, size), C)).containsExactly(new double[] {t, df, p}, within(1e-6));
    }

    /** In groups of one size, pseudo-ranks are ranks, so this is R's t.test of those. */
    @Test
    void noWildValueMovesTheTestOfRanks() {
        double[] wild = B.clone();
        wild[3] = 1e6;
        assertThat(ofTwo(TestResult.Kind.RANKS, A, wild))
                .containsExactly(new double[] {1.805043, 13.764122, 0.09298319}, within(1e-6));
    }

    /** From anova(lm(Y ~ 1), test = "Spherical"). */
    @Test
    void theAnovaTypeTestOfOneGroupIsGreenhouseAndGeissers() {
        List<double[]> vectors = points(A, B).stream()
                .map(one -> new double[] {one[0] - 5, one[1] - 5})
                .toList();
        TestResult test =
                AnovaTypeTest.of(TestResult.Kind.SIGNED_ROOTS, vectors).orElseThrow();
        assertThat(new double[] {test.statistic(), test.p()})
                .containsExactly(new double[] {1.64409, 0.23900953}, within(1e-5));
    }

    private static double[] ofTwo(TestResult.Kind kind, double[] earlier, double[] later) {
        TestResult test = AnovaTypeTest.of(kind, List.of(points(earlier), points(later)), List.of(new double[] {-1, 1}))
                .orElseThrow();
        return new double[] {test.statistic(), test.df(), test.p()};
    }

    @Test
    void correlationAndPartialCorrelation() {
        assertEvidence(
                TestResult.correlation(new CorrelationSample(points(A, B)).correlation(), 8, 0),
                2.67947,
                6,
                0.036562,
                2.7956928,
                0.05);
        TestResult partial = TestResult.correlation(new CorrelationSample(points(A, B, Z)).correlation(), 8, 1)
                .orElseThrow();
        assertThat(partial.effect()).isCloseTo(0.51866789, within(1e-7));
        assertThat(partial.p()).isCloseTo(0.23297311, within(1e-7));
    }

    @Test
    void outliersGoRepeatedly() {
        double[] x = IntStream.range(0, 30)
                .mapToDouble(i -> i == 0 ? 1000 : i == 1 ? 30 : i % 3)
                .toArray();
        double[] y = IntStream.range(0, 30).mapToDouble(i -> i % 5).toArray();
        assertThat(new CorrelationSample(points(x, y)).withoutOutliers().size()).isEqualTo(28);
    }

    @Test
    void thereIsNoTestOfTwoPeopleOrOfAConstant() {
        assertThat(TestResult.oneSample(Mean.of(1, 2))).isEmpty();
        assertThat(TestResult.oneSample(Mean.of(2, 2, 2, 2))).isEmpty();
        assertThat(FactorialAnova.repeated(points(A, A, A))).isEmpty();
    }

    private static List<double[]> points(double[]... variables) {
        return IntStream.range(0, variables[0].length)
                .mapToObj(i -> Arrays.stream(variables)
                        .mapToDouble(values -> values[i])
                        .toArray())
                .toList();
    }

    private static void assertEvidence(
            Optional<TestResult> found, double statistic, double df, double p, double bf10, double percent) {
        TestResult evidence = found.orElseThrow();
        assertThat(evidence.statistic()).isCloseTo(statistic, within(1e-4));
        assertThat(evidence.df()).isCloseTo(df, within(1e-4));
        assertThat(evidence.p()).isCloseTo(p, withinPercentage(0.05));
        assertThat(Math.exp(evidence.logBf10())).isCloseTo(bf10, withinPercentage(percent));
    }
}
