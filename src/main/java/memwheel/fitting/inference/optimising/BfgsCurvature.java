package memwheel.fitting.inference.optimising;

import java.util.function.IntPredicate;
import memwheel.circular.Vectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/** A positive definite estimate of minus the Hessian, learnt from gradients by the BFGS rule. Immutable. */
record BfgsCurvature(RealMatrix matrix) {
    /** The furthest that one step may move any coordinate. */
    private static final double REACH = 1.5;

    private static final double NEARLY_LEVEL = 0.01;

    /** After a step over which the gradient fell by {@code fall}, with Powell's damping to stay positive definite. */
    BfgsCurvature updated(double[] step, double[] fall) {
        double[] expected = matrix.operate(step);
        double expectedBend = Vectors.dot(step, expected);
        double bend = Vectors.dot(step, fall);
        if (!(expectedBend > 0)) {
            return this;
        }
        double trust = bend >= 0.1 * expectedBend ? 1 : 0.9 * expectedBend / (expectedBend - bend);
        double[] damped = MathArrays.scale(trust, fall);
        Vectors.add(damped, 1 - trust, expected);
        return new BfgsCurvature(matrix.add(bending(damped, step)).subtract(bending(expected, step)));
    }

    /** The same with one coordinate nearly level, and independent of the others. */
    BfgsCurvature levelAlong(int i) {
        RealMatrix level = matrix.copy();
        double[] row = new double[level.getRowDimension()];
        row[i] = NEARLY_LEVEL;
        level.setRow(i, row);
        level.setColumn(i, row);
        return new BfgsCurvature(level);
    }

    /** The curvature of rank one that makes the gradient fall by so much over a step. */
    private static RealMatrix bending(double[] fall, double[] step) {
        RealVector column = MatrixUtils.createRealVector(fall);
        return column.outerProduct(column).scalarMultiply(1 / Vectors.dot(step, fall));
    }

    /** Newton's step, kept in the box: a coordinate that meets a limit stays there while the others go on. */
    double[] step(double[] x, double[] gradient, SearchBounds box) {
        boolean[] moving = new boolean[x.length];
        for (int i = 0; i < x.length; i++) {
            moving[i] = !box.blocks(x, i, gradient[i]);
        }
        double[] step = new double[x.length];
        while (true) {
            double[] more = solve(MathArrays.ebeSubtract(gradient, matrix.operate(step)), i -> moving[i]);
            double fraction = 1;
            int stopped = -1;
            for (int i = 0; i < x.length; i++) {
                double end = more[i] > 0 ? Math.min(REACH, box.upper(i) - x[i]) : Math.max(-REACH, box.lower(i) - x[i]);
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
    double[] solve(double[] right, IntPredicate chosen) {
        int size = right.length;
        double[][] rows = matrix.getData();
        double[] solution = new double[size];
        for (int i = 0; i < size; i++) {

            solution[i] = chosen.test(i) ? right[i] : 0;
            for (int k = 0; k < i && chosen.test(i); k++) {
                if (chosen.test(k)) {
                    double factor = rows[i][k] / rows[k][k];
                    for (int j = k + 1; j < size; j++) {
                        rows[i][j] -= factor * rows[k][j];
                    }
                    solution[i] -= factor * solution[k];
                }
            }
            // Rounding can leave a pivot at or below 0.
            rows[i][i] = Math.max(rows[i][i], 1e-10);
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = i + 1; j < size && chosen.test(i); j++) {
                solution[i] -= rows[i][j] * solution[j];
            }
            solution[i] /= rows[i][i];
        }
        return solution;
    }
}
