package memwheel.fitting.spikes;

import java.util.Arrays;
import java.util.stream.IntStream;
import memwheel.circular.Vectors;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The prior of the weights, and the coordinates in which the sampler moves them.
 *
 * <p>With one type of trial each weight is N(0, 10). With T types (section M7.4) a weight is N(μ, s) in each, with μ ~
 * N(0, 10) integrated out and one s ~ N⁺(0, 10) for all weights.
 *
 * <p>The weights are badly conditioned: each spline basis sums to one, so some directions are held by the prior alone,
 * and the differences between types shrink with s. So the sampler sees ε, where W = V(m + ε/√λ). V diagonalises both the
 * normal equations and the prior, and m and λ are the mean and precision that each direction would have, at the present
 * s, if every trial were nominal. That is only a change of variables, and leaves the posterior exactly as it is.
 */
final class WeightPrior {
    private static final double VARIANCE = 100;

    /** The spread at which V is found. Any would do. */
    private static final double REFERENCE_SPREAD = 0.3;

    private final int types;
    private final int size;
    private final int width;
    private final double[][] basis;
    private final double[][] basisTransposed;

    /** For each direction, its precision is {@code fixed + between / s²}, and its mean {@code pull} over that. */
    private final double[] between;

    private final double[][] fixed;
    private final double[][] pull;
    private final double[] residualVariance;

    /** The buffers of one evaluation. */
    final class Buffers {
        final double[][] weights = new double[size][width];
        final double[][] weightGradient = new double[size][width];
        private final double[][] directions = new double[size][width];
        private final double[][] sds = new double[size][width];
        private final double[] typeMean = new double[width];
    }

    /** Takes the design matrix of the nominal model, and the activity, each with a row for every trial. */
    WeightPrior(int types, RealMatrix design, RealMatrix activity) {
        this.types = types;
        size = design.getColumnDimension();
        width = activity.getColumnDimension();
        RealMatrix averaging = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = i % (size / types); j < size; j += size / types) {
                averaging.setEntry(i, j, 1.0 / types);
            }
        }
        RealMatrix contrast = MatrixUtils.createRealIdentityMatrix(size).subtract(averaging);
        RealMatrix data = design.transpose().multiply(design);
        RealMatrix meanPrior = averaging.scalarMultiply(1 / (types * VARIANCE));
        RealMatrix whiten = MatrixUtils.inverse(new CholeskyDecomposition(
                        symmetric(data.add(meanPrior).add(contrast.scalarMultiply(Math.pow(REFERENCE_SPREAD, -2)))))
                .getLT());
        RealMatrix v = types == 1
                ? whiten
                : whiten.multiply(new EigenDecomposition(symmetric(along(whiten, contrast))).getV());
        basis = v.getData();
        basisTransposed = v.transpose().getData();
        between = diagonal(along(v, contrast));
        RealMatrix explained = design.multiply(v).transpose().multiply(activity);
        pull = explained.getData();

        residualVariance = new double[width];

        double[] fromData = diagonal(along(v, data));
        double[] fromPrior = diagonal(along(v, meanPrior));
        fixed = new double[size][width];
        for (int d = 0; d < width; d++) {
            double squares = StatUtils.sumSq(activity.getColumn(d)) - StatUtils.sumSq(explained.getColumn(d));
            residualVariance[d] = Math.max(0.05, squares / activity.getRowDimension());
            for (int j = 0; j < size; j++) {
                fixed[j][d] = fromData[j] / residualVariance[d] + fromPrior[j];
                pull[j][d] /= residualVariance[d];
            }
        }
    }

    /** The coordinates: ε, and then log s if there are types to pool. */
    int dimension() {
        return size * width + (types > 1 ? 1 : 0);
    }

    /** A first guess at a component's noise. */
    double residualVariance(int component) {
        return residualVariance[component];
    }

    /** Fills in the weights at a position, and returns the log Jacobian. */
    double unpack(double[] position, Buffers work) {
        double inverseSquare = types > 1 ? Math.pow(spread(position), -2) : 0;
        double logJacobian = 0;
        for (int j = 0; j < size; j++) {
            double[] sds = work.sds[j];
            double product = 1;
            for (int d = 0; d < width; d++) {
                sds[d] = 1 / Math.sqrt(fixed[j][d] + between[j] * inverseSquare);
                work.directions[j][d] = sds[d] * (sds[d] * pull[j][d] + position[j * width + d]);
                product *= sds[d];
                if (d % 8 == 7 || d == width - 1) {
                    logJacobian += Math.log(product);
                    product = 1;
                }
            }
        }
        Vectors.multiply(basis, work.directions, work.weights);
        return logJacobian;
    }

    /** Adds the prior to the likelihood's derivatives in {@code work}, carries them back to the coordinates, and returns the log prior. */
    double finish(double[] position, Buffers work, double[] gradient) {
        double square = types > 1 ? Math.pow(spread(position), 2) : 0;
        double meanVariance = square + types * VARIANCE;
        int perType = size / types;
        double meanSquares = 0;
        double contrastSquares = 0;
        for (int p = 0; p < perType; p++) {
            Arrays.fill(work.typeMean, 0);
            for (int j = p; j < size; j += perType) {
                Vectors.add(work.typeMean, 1.0 / types, work.weights[j]);
            }
            meanSquares += types * Vectors.dot(work.typeMean, work.typeMean);
            for (int j = p; j < size; j += perType) {
                Vectors.add(work.weightGradient[j], -1 / meanVariance, work.typeMean);
                if (types > 1) {
                    Vectors.add(work.weights[j], -1, work.typeMean);
                    contrastSquares += Vectors.dot(work.weights[j], work.weights[j]);
                    Vectors.add(work.weightGradient[j], -1 / square, work.weights[j]);
                }
            }
        }
        double spreadDerivative = carryBack(position, work, gradient);
        double logPrior = -meanSquares / (2 * meanVariance);
        if (types == 1) {
            return logPrior;
        }
        int count = perType * width;
        gradient[size * width] = spreadDerivative / square
                + contrastSquares / square
                - count * (types - 1)
                + square / meanVariance * (meanSquares / meanVariance - count)
                + 1
                - square / VARIANCE;
        return logPrior
                - contrastSquares / (2 * square)
                - count * ((types - 1) * Math.log(square) + Math.log(meanVariance)) / 2
                + Math.log(square) / 2
                - square / (2 * VARIANCE);
    }

    /** Writes the derivatives in ε. Returns s² times the derivative in log s that comes through m, λ and the Jacobian. */
    private double carryBack(double[] position, Buffers work, double[] gradient) {
        Vectors.multiply(basisTransposed, work.weightGradient, work.directions);
        double spreadDerivative = 0;
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int d = 0; d < width; d++) {
                double sd = work.sds[j][d];
                double derivative = sd * work.directions[j][d];
                gradient[j * width + d] = derivative;
                sum += sd * sd * (1 + derivative * (2 * sd * pull[j][d] + position[j * width + d]));
            }
            spreadDerivative += between[j] * sum;
        }
        return spreadDerivative;
    }

    private double spread(double[] position) {
        return 0.1 * Math.exp(position[size * width]);
    }

    private static RealMatrix along(RealMatrix directions, RealMatrix form) {
        return directions.transpose().multiply(form).multiply(directions);
    }

    private static RealMatrix symmetric(RealMatrix matrix) {
        return matrix.add(matrix.transpose()).scalarMultiply(0.5);
    }

    private static double[] diagonal(RealMatrix matrix) {
        return IntStream.range(0, matrix.getRowDimension())
                .mapToDouble(i -> Math.max(0, matrix.getEntry(i, i)))
                .toArray();
    }
}
