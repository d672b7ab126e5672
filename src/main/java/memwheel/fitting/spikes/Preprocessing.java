package memwheel.fitting.spikes;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The preprocessing of section M6. Each step is learnt from some trials, and can then be applied to any. */
interface Preprocessing {
    double VARIANCE_KEPT = 0.95;

    UnaryOperator<double[]> learn(Activity training);

    /** z-scores. A unit that never varies in training becomes 0. */
    static UnaryOperator<double[]> standardizing(Activity training) {
        double[] mean = training.mean();
        RealMatrix values = training.matrix();
        double[] scale = IntStream.range(0, mean.length)
                .mapToDouble(unit -> StatUtils.populationVariance(values.getColumn(unit)))
                .map(variance -> variance > 1e-20 ? 1 / Math.sqrt(variance) : 0)
                .toArray();
        return row -> MathArrays.ebeMultiply(MathArrays.ebeSubtract(row, mean), scale);
    }

    /** z-scores, and then the fewest principal components that hold 95% of their variance. */
    static UnaryOperator<double[]> toComponents(Activity training) {
        UnaryOperator<double[]> standardize = standardizing(training);
        EigenDecomposition eigen =
                new EigenDecomposition(training.map(standardize).scatter());
        double[] variances = eigen.getRealEigenvalues();

        int kept = 1;
        while (StatUtils.sum(variances, 0, kept) < VARIANCE_KEPT * StatUtils.sum(variances)) {
            kept++;
        }
        RealMatrix axes = eigen.getVT().getSubMatrix(0, kept - 1, 0, variances.length - 1);
        return row -> axes.operate(standardize.apply(row));
    }
}
