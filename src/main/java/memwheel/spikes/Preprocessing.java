package memwheel.spikes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.fit.Vectors;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The preprocessing of section M6. Each step is learnt from some trials, and can then be applied to any. */
final class Preprocessing {
    private static final double VARIANCE_KEPT = 0.95;

    private Preprocessing() {}

    /** z-scores. A unit that never varies in training becomes 0. */
    static UnaryOperator<double[]> standardizing(Activity training) {
        double[] mean = training.mean();
        double[] scale = IntStream.range(0, mean.length)
                .mapToDouble(unit -> StatUtils.populationVariance(training.column(unit)))
                .map(variance -> variance > 1e-20 ? 1 / Math.sqrt(variance) : 0)
                .toArray();
        return row -> MathArrays.ebeMultiply(Vectors.difference(row, mean), scale);
    }

    /** z-scores, and then the fewest principal components that hold 95% of their variance. */
    static UnaryOperator<double[]> toComponents(Activity training) {
        UnaryOperator<double[]> standardize = standardizing(training);
        double[][] scatter = training.map(standardize).scatter();
        EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(scatter));
        double[] variances = eigen.getRealEigenvalues();
        double wanted = VARIANCE_KEPT * DoubleStream.of(variances).sum();
        List<double[]> axes = new ArrayList<>();
        for (double held = 0; axes.isEmpty() || held < wanted; held += variances[axes.size() - 1]) {
            axes.add(eigen.getEigenvector(axes.size()).toArray());
        }
        return row -> {
            double[] scores = standardize.apply(row);
            return axes.stream().mapToDouble(axis -> Vectors.dot(axis, scores)).toArray();
        };
    }
}
