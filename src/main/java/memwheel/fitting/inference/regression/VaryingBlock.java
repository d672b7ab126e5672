package memwheel.fitting.inference.regression;

import memwheel.circular.Vectors;
import memwheel.fitting.model.Prior;
import org.apache.commons.math3.util.MathArrays;

/**
 * The coordinates of one bracketed part of a formula, non-centred: a member's deviations are diag(σ) L z, with z standard
 * normal. They are each ln σ, then those of the correlations, then every member's z.
 *
 * <p>Row k of the Cholesky factor L is (y₁, …, yₖ, 1) scaled to length 1, with y = sinh x. Under LKJ(1) on K columns, y has a
 * density proportional to (1 + |y|²)^(−(K + 1)/2).
 *
 * @param from the place of its first coordinate
 * @param column the place of its first column among a member's deviations, of which there are {@code stride}
 */
record VaryingBlock(int from, int size, boolean correlated, int members, int column, int stride, Prior sdPrior) {
    private int correlation(int row) {
        return from + size + (correlated ? row * (row - 1) / 2 : 0);
    }

    int z(int member) {
        return correlation(size) + member * size;
    }

    /** The place after its last coordinate. */
    int end() {
        return z(members);
    }

    double sd(double[] x, int k) {
        return Math.exp(x[from + k]);
    }

    /** The first column of a row of L that is not 0. */
    private int first(int row) {
        return correlated ? 0 : row;
    }

    double[] choleskyRow(double[] x, int k) {
        double[] row = new double[size];
        row[k] = 1;
        for (int j = first(k); j < k; j++) {
            row[j] = Math.sinh(x[correlation(k) + j]);
        }
        MathArrays.scaleInPlace(1 / Math.sqrt(Vectors.dot(row, row)), row);
        return row;
    }

    void writeDeviations(double[] x, double[] deviations) {
        int firstZ = z(0);
        for (int k = 0; k < size; k++) {
            double[] row = choleskyRow(x, k);
            double sd = sd(x, k);
            for (int j = first(k); j <= k; j++) {
                for (int i = 0; i < members; i++) {
                    deviations[i * stride + column + k] += sd * row[j] * x[firstZ + i * size + j];
                }
            }
        }
    }

    /** Returns the log prior, and writes the slopes of that and of a function whose slopes in the deviations are given. */
    double logPrior(double[] x, double[] byDeviation, double[] slopes) {
        int firstZ = z(0);
        double sum = 0;
        for (int i = firstZ; i < end(); i++) {
            sum -= x[i] * x[i] / 2;
            slopes[i] = -x[i];
        }
        for (int k = 0; k < size; k++) {
            double[] row = choleskyRow(x, k);
            double sd = sd(x, k);
            double[] byEntry = new double[size];
            for (int j = first(k); j <= k; j++) {
                for (int i = 0; i < members; i++) {
                    double slope = sd * byDeviation[i * stride + column + k];
                    byEntry[j] += slope * x[firstZ + i * size + j];
                    slopes[firstZ + i * size + j] += slope * row[j];
                }
            }
            double along = Vectors.dot(byEntry, row);
            sum += sdPrior.logDensity(sd) + x[from + k];
            slopes[from + k] = along + sd * sdPrior.slope(sd) + 1;
            for (int j = first(k); j < k; j++) {
                int at = correlation(k) + j;
                double cosh = Math.cosh(x[at]);
                sum += Math.log(cosh) + (j == 0 ? (size + 1) * Math.log(row[k]) : 0);
                slopes[at] = cosh * row[k] * (byEntry[j] - (along + size + 1) * row[j]) + Math.tanh(x[at]);
            }
        }
        return sum;
    }
}
