package memwheel.fitting.inference.regression;

import memwheel.circular.Vectors;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.model.Prior;
import org.apache.commons.math3.util.MathArrays;

/**
 * The coordinates of one bracketed part of a formula, non-centred: a level's deviations are diag(σ) L z, with z standard
 * normal. They are each ln σ, then those of the correlations, then every level's z.
 *
 * <p>Row k of the Cholesky factor L is (y₁, …, yₖ, 1) scaled to length 1, with y = sinh x. Under LKJ(1) on K columns, y has a
 * density proportional to (1 + |y|²)^(−(K + 1)/2).
 *
 * @param from the place of its first coordinate
 */
record VaryingBlock(int from, LinearPredictor.Block part, Prior sdPrior) {
    int size() {
        return part.size();
    }

    int levels() {
        return part.group().levels().size();
    }

    private int correlation(int row) {
        return from + size() + (part.correlated() ? row * (row - 1) / 2 : 0);
    }

    int z(int level) {
        return correlation(size()) + level * size();
    }

    /** The place after its last coordinate. */
    int end() {
        return z(levels());
    }

    double sd(double[] x, int k) {
        return Math.exp(x[from + k]);
    }

    /** The first column of a row of L that is not 0. */
    private int first(int row) {
        return part.correlated() ? 0 : row;
    }

    double[] choleskyRow(double[] x, int k) {
        double[] row = new double[size()];
        row[k] = 1;
        for (int j = first(k); j < k; j++) {
            row[j] = Math.sinh(x[correlation(k) + j]);
        }
        MathArrays.scaleInPlace(1 / Math.sqrt(Vectors.dot(row, row)), row);
        return row;
    }

    void writeDeviations(double[] x, double[] deviations) {
        int firstZ = z(0);
        int size = size();
        int levels = levels();
        for (int k = 0; k < size; k++) {
            double[] row = choleskyRow(x, k);
            double sd = sd(x, k);
            for (int j = first(k); j <= k; j++) {
                for (int i = 0; i < levels; i++) {
                    deviations[part.offset() + i * size + k] += sd * row[j] * x[firstZ + i * size + j];
                }
            }
        }
    }

    /** Returns the log prior, and writes the gradient of that and of a function whose gradient in the deviations are given. */
    double logPrior(double[] x, double[] byDeviation, double[] gradient) {
        int firstZ = z(0);
        int size = size();
        int levels = levels();
        double sum = 0;
        for (int i = firstZ; i < end(); i++) {
            sum -= x[i] * x[i] / 2;
            gradient[i] = -x[i];
        }
        for (int k = 0; k < size; k++) {
            double[] row = choleskyRow(x, k);
            double sd = sd(x, k);
            double[] byEntry = new double[size];
            for (int j = first(k); j <= k; j++) {
                for (int i = 0; i < levels; i++) {
                    double derivative = sd * byDeviation[part.offset() + i * size + k];
                    byEntry[j] += derivative * x[firstZ + i * size + j];
                    gradient[firstZ + i * size + j] += derivative * row[j];
                }
            }
            double along = Vectors.dot(byEntry, row);
            sum += sdPrior.logDensity(sd) + x[from + k];
            gradient[from + k] = along + sd * sdPrior.derivative(sd) + 1;
            for (int j = first(k); j < k; j++) {
                int at = correlation(k) + j;
                double cosh = Math.cosh(x[at]);
                sum += Math.log(cosh) + (j == 0 ? (size + 1) * Math.log(row[k]) : 0);
                gradient[at] = cosh * row[k] * (byEntry[j] - (along + size + 1) * row[j]) + Math.tanh(x[at]);
            }
        }
        return sum;
    }
}
