package memwheel.fitting.inference.optimising;

import java.util.List;
import java.util.function.UnaryOperator;
import memwheel.circular.Vectors;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.model.DifferentiableFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Where a search ended, with the gradient there and what it learnt of the curvature on the way. */
@SuppressWarnings("ArrayRecordComponent") // Two are equal only if they are the end of the same search.
public record Maximum(double[] x, double value, double[] gradient, Curvature curvature, boolean converged) {
    /** The best that searches from some starts find, for a function of unbounded coordinates that sums over so many trials. */
    public static Maximum of(DifferentiableFunction function, int trials, List<double[]> starts) {
        return of(function, trials, starts, MultiStart.TOLERANCE);
    }

    /** The same for one whose place is not reported, such as a start or the fit under a hypothesis. */
    public static Maximum rough(DifferentiableFunction function, int trials, List<double[]> starts) {
        return of(function, trials, starts, MultiStart.ROUGH_TOLERANCE);
    }

    private static Maximum of(DifferentiableFunction function, int trials, List<double[]> starts, double tolerance) {
        return new MultiStart(
                        Objective.unbounded(function, starts.get(0).length, trials),
                        starts,
                        tolerance,
                        BartlettCorrection.NONE)
                .best();
    }

    /** Minus the second derivatives of a function here, by central differences of its gradient. */
    public RealMatrix information(DifferentiableFunction function) {
        double step = 1e-3;
        double[][] rows = new double[x.length][x.length];
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] beside = x.clone();
                beside[i] += side * step;
                function.at(beside, gradient);
                Vectors.add(rows[i], -side / (4 * step), gradient);
            }
        }
        RealMatrix half = MatrixUtils.createRealMatrix(rows);
        return half.add(half.transpose());
    }

    /** The same maximum at an equivalent point, for a function that ignores some directions. */
    public Maximum movedTo(UnaryOperator<double[]> equivalent) {
        return new Maximum(equivalent.apply(x), value, gradient, curvature, converged);
    }

    /** The largest difference of any coordinate from a point's. */
    double distanceTo(double[] point) {
        double distance = 0;
        for (int i = 0; i < x.length; i++) {
            distance = Math.max(distance, Math.abs(x[i] - point[i]));
        }
        return distance;
    }

    /** How the best values of all coordinates move with one, near here. */
    double[] covariance(int i, SearchBounds box) {
        double[] unit = new double[x.length];
        unit[i] = 1;
        boolean[] moving = new boolean[x.length];
        for (int j = 0; j < x.length; j++) {
            moving[j] = j == i || box.isInterior(x, j);
        }
        return curvature.solve(unit, moving);
    }
}
