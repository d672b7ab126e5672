package memwheel.fitting.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.formula.Regressor;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * An analysis of variance with any factors within and between participants: Type III sums of squares, as R's afex has
 * them. Each term is a linear hypothesis about the groups' means of some orthonormal contrasts within people.
 */
public final class FactorialAnova {
    /** Variation this much smaller than the values themselves is rounding. */
    private static final double ROUNDING = 1e-18;

    /** A factor and its number of levels. */
    public record Dimension(String name, int levels) {}

    /**
     * One main effect or interaction.
     *
     * @param epsilon Greenhouse and Geisser's, by which both degrees of freedom are multiplied for {@link #p}
     * @param generalisedEtaSquared its sum of squares, as a share of that and of all the errors' together
     */
    public record Source(
            List<String> factors,
            int effectDf,
            int errorDf,
            double squares,
            double errorSquares,
            double epsilon,
            double generalisedEtaSquared) {
        public double f() {
            return squares / effectDf / (errorSquares / errorDf);
        }

        public double p() {
            return TestResult.tail(f(), epsilon * effectDf, epsilon * errorDf);
        }

        private TestResult result(TestResult.Kind kind, int n, double logBf10) {
            return new TestResult(
                    kind, n, Double.NaN, Double.NaN, f(), epsilon * effectDf, epsilon * errorDf, p(), logBf10);
        }

        public double uncorrectedP() {
            return TestResult.tail(f(), effectDf, errorDf);
        }

        public double partialEtaSquared() {
            return squares / (squares + errorSquares);
        }
    }

    private FactorialAnova() {}

    /**
     * Every term, main effects first; none if a group is empty or nothing varies.
     *
     * @param groups for each crossing of the factors between people, each person's values in the crossings of those
     *     within. In both, the last factor changes fastest
     */
    public static List<Source> of(List<Dimension> between, List<Dimension> within, List<List<double[]>> groups) {
        int spare = groups.stream().mapToInt(List::size).sum() - groups.size();
        if (spare < 2 || groups.stream().anyMatch(List::isEmpty)) {
            return List.of();
        }
        RealMatrix means =
                MatrixUtils.createRealMatrix(groups.size(), groups.get(0).get(0).length);
        RealMatrix scatter = MatrixUtils.createRealMatrix(means.getColumnDimension(), means.getColumnDimension());
        for (int g = 0; g < groups.size(); g++) {
            List<RealVector> people =
                    groups.get(g).stream().map(MatrixUtils::createRealVector).toList();
            RealVector mean =
                    people.stream().reduce(RealVector::add).orElseThrow().mapDivide(people.size());
            means.setRowVector(g, mean);
            for (RealVector person : people) {
                scatter = scatter.add(person.subtract(mean).outerProduct(person.subtract(mean)));
            }
        }
        RealMatrix perPerson = MatrixUtils.createRealDiagonalMatrix(
                groups.stream().mapToDouble(group -> 1.0 / group.size()).toArray());
        List<Source> sources = new ArrayList<>();
        for (int w = 0; w < 1 << within.size(); w++) {
            RealMatrix inner = contrasts(within, w);
            RealMatrix error = inner.multiply(scatter).multiply(inner.transpose());
            int q = inner.getRowDimension();
            double epsilon = Math.min(1, Math.pow(error.getTrace() / error.getFrobeniusNorm(), 2) / q);
            boolean varies = error.getTrace()
                    > Math.max(1e-12 * scatter.getTrace(), ROUNDING * Math.pow(means.getFrobeniusNorm(), 2));
            for (int b = w == 0 ? 1 : 0; varies && b < 1 << between.size(); b++) {
                RealMatrix outer = contrasts(between, b);
                RealMatrix effect = outer.multiply(means).multiply(inner.transpose());
                double squares = effect.transpose()
                        .multiply(MatrixUtils.inverse(outer.multiply(perPerson).multiply(outer.transpose())))
                        .multiply(effect)
                        .getTrace();
                int df = outer.getRowDimension() * q;
                sources.add(new Source(
                        Stream.concat(names(between, b), names(within, w)).toList(),
                        df,
                        spare * q,
                        squares,
                        error.getTrace(),
                        epsilon,
                        squares / (squares + scatter.getTrace())));
            }
        }
        sources.sort(Comparator.comparingInt(source -> source.factors().size()));
        return sources;
    }

    /** Of one factor between people, with its Bayes factor, from each group's values. */
    public static Optional<TestResult> between(List<double[]> groups) {
        List<List<double[]>> people = groups.stream()
                .map(group -> Arrays.stream(group)
                        .filter(Double::isFinite)
                        .mapToObj(value -> new double[] {value})
                        .toList())
                .toList();
        return of(List.of(new Dimension("", groups.size())), List.of(), people).stream()
                .findFirst()
                .map(source -> source.result(
                        TestResult.Kind.BETWEEN_ANOVA,
                        source.errorDf + groups.size(),
                        BayesFactors.ofGroups(groups.stream().map(Mean::of).toList(), source.errorSquares)));
    }

    /** Of one factor within people, with its Bayes factor, from the values that each has at every level. */
    public static Optional<TestResult> repeated(List<double[]> people) {
        int levels = people.isEmpty() ? 0 : people.get(0).length;
        double ofPeople =
                levels * Mean.of(people, values -> Mean.of(values).value()).squares();
        return of(List.of(), List.of(new Dimension("", levels)), List.of(people)).stream()
                .findFirst()
                .map(source -> source.result(
                        TestResult.Kind.REPEATED_ANOVA,
                        people.size(),
                        BayesFactors.ofRepeatedMeasures(
                                levels, people.size(), source.squares, ofPeople, source.errorSquares)));
    }

    private static Stream<String> names(List<Dimension> factors, int chosen) {
        return IntStream.range(0, factors.size())
                .filter(i -> ((chosen >> i) & 1) == 1)
                .mapToObj(i -> factors.get(i).name());
    }

    /** Orthonormal rows over all crossings, which contrast the factors whose bits are set and average over the others. */
    private static RealMatrix contrasts(List<Dimension> factors, int chosen) {
        double[][] rows = {{1}};
        for (int i = 0; i < factors.size(); i++) {
            int levels = factors.get(i).levels();
            boolean contrasted = ((chosen >> i) & 1) == 1;
            double[][] earlier = rows;
            int count = contrasted ? levels - 1 : 1;
            rows = new double[earlier.length * count][earlier[0].length * levels];
            for (int r = 0; r < rows.length; r++) {
                for (int c = 0; c < rows[r].length; c++) {
                    rows[r][c] = earlier[r / count][c / levels]
                            * (contrasted
                                    ? Regressor.Factor.contrast(r % count + 1, c % levels)
                                    : 1 / Math.sqrt(levels));
                }
            }
        }
        return MatrixUtils.createRealMatrix(rows);
    }
}
