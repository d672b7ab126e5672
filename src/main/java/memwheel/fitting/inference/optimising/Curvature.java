package memwheel.fitting.inference.optimising;

import memwheel.circular.Vectors;
import org.apache.commons.math3.util.MathArrays;

/**
 * A positive definite estimate of minus the Hessian: the Fisher information if the likelihood gives it, and what the BFGS rule
 * learns from gradients. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Curvature(double[][] matrix) {
    private static final double NEARLY_LEVEL = 0.01;

    /** How far the gradient should fall over a step. */
    double[] fallOver(double[] step) {
        double[] fall = new double[step.length];
        for (int i = 0; i < fall.length; i++) {
            fall[i] = Vectors.dot(matrix[i], step);
        }
        return fall;
    }

    /** What a step should gain, from where the gradient is this. */
    double gain(double[] gradient, double[] step) {
        return Vectors.dot(gradient, step) - Vectors.dot(step, fallOver(step)) / 2;
    }

    /** After a step over which the gradient fell by so much, with Powell's damping to stay positive definite. */
    Curvature updated(double[] step, double[] fall) {
        double[] expected = fallOver(step);
        double expectedBend = Vectors.dot(step, expected);
        double bend = Vectors.dot(step, fall);
        if (!(expectedBend > 0)) {
            return this;
        }
        double trust = bend >= 0.1 * expectedBend ? 1 : 0.9 * expectedBend / (expectedBend - bend);
        double[] damped = MathArrays.scale(trust, fall);
        Vectors.add(damped, 1 - trust, expected);
        double dampedBend = Vectors.dot(step, damped);
        double[][] rows = copy();
        for (int i = 0; i < rows.length; i++) {
            Vectors.add(rows[i], damped[i] / dampedBend, damped);
            Vectors.add(rows[i], -expected[i] / expectedBend, expected);
        }
        return new Curvature(rows);
    }

    /** The same with one coordinate nearly level, and independent of the others. */
    Curvature levelAlong(int i) {
        double[][] level = copy();
        for (int j = 0; j < level.length; j++) {
            level[i][j] = j == i ? NEARLY_LEVEL : 0;
            level[j][i] = level[i][j];
        }
        return new Curvature(level);
    }

    private double[][] copy() {
        double[][] rows = new double[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = matrix[i].clone();
        }
        return rows;
    }

    /** Newton's step, kept in the box and within reach: a coordinate that meets a limit stays there while the others go on. */
    double[] step(double[] x, double[] gradient, SearchBounds box, double reach) {
        boolean[] moving = new boolean[x.length];
        for (int i = 0; i < x.length; i++) {
            moving[i] = !box.blocks(x, i, gradient[i]);
        }
        double[] step = new double[x.length];
        while (true) {
            double[] more = solve(MathArrays.ebeSubtract(gradient, fallOver(step)), moving);
            double fraction = 1;
            int stopped = -1;
            for (int i = 0; i < x.length; i++) {
                double end = more[i] > 0 ? Math.min(reach, box.upper(i) - x[i]) : Math.max(-reach, box.lower(i) - x[i]);
                if (more[i] != 0 && (end - step[i]) / more[i] < fraction) {
                    fraction = Math.max(0, (end - step[i]) / more[i]);
                    stopped = i;
                }
            }
            Vectors.add(step, fraction, more);
            if (stopped < 0) {
                return step;
            }
            moving[stopped] = false;
        }
    }

    /**
     * Solves for the chosen coordinates, the others being 0, by elimination, which needs no pivoting here. On a level
     * ridge the matrix is singular to rounding, and Commons Math's decompositions refuse it.
     */
    double[] solve(double[] right, boolean[] chosen) {
        int size = right.length;
        double[][] rows = copy();
        double[] solution = new double[size];
        for (int i = 0; i < size; i++) {
            solution[i] = chosen[i] ? right[i] : 0;
            for (int k = 0; k < i && chosen[i]; k++) {
                if (chosen[k]) {
                    double factor = rows[i][k] / rows[k][k];
                    Vectors.add(rows[i], -factor, rows[k]);
                    solution[i] -= factor * solution[k];
                }
            }
            // Rounding can leave a pivot at or below 0.
            rows[i][i] = Math.max(rows[i][i], 1e-10);
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size && chosen[i]; j++) {
                solution[i] -= rows[i][j] * solution[j];
            }
            solution[i] /= rows[i][i];
        }
        return solution;
    }
}
