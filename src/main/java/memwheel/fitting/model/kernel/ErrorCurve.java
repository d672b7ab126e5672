package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import memwheel.circular.Angles;

/**
 * An even function of the error, with its derivatives in the parameters, tabulated at nodes that crowd towards 0. They are
 * evenly spaced in asinh(e / 0.008) + 1.5 e, which resolves a peak of any width that a fit can reach. For one thread.
 */
public final class ErrorCurve {
    /** The steps from 0 to π. A few more nodes lie beyond each end, for the cubics there. */
    static final int STEPS = 72;

    static final int ORIGIN = 2;
    public static final int NODES = STEPS + 6;

    /** The node at π. */
    public static final int FAR_END = ORIGIN + STEPS;

    private static final double FINEST = 0.008;
    private static final double TAIL = 1.5;
    private static final double STEP = stretched(Math.PI) / STEPS;
    private static final double LEAST = 1e-280;
    private static final double[] ERRORS =
            IntStream.range(0, NODES).mapToDouble(i -> errorAt(i - ORIGIN)).toArray();

    /** The values, and then the derivatives with respect to each parameter. */
    final double[][] rows;

    private double[][] logs = {};
    private double[][] areas = {};

    /** Where an angle lies in every curve's table. */
    public static final class Place {
        private final double angle;
        private final double error;
        private final double position;
        private final CubicInterpolation cubic;

        private Place(double angle) {
            this.angle = angle;
            error = Angles.wrap(angle);
            position = position(Math.abs(error));
            cubic = CubicInterpolation.at(position);
        }

        public static Place of(double angle) {
            return new Place(angle);
        }
    }

    /** Zero everywhere. */
    public ErrorCurve(int parameters) {
        rows = new double[parameters + 1][NODES];
    }

    public static double error(int node) {
        return ERRORS[node];
    }

    public void set(int node, double value, double[] gradient) {
        rows[0][node] = value;
        for (int i = 0; i < gradient.length; i++) {
            rows[i + 1][node] = gradient[i];
        }
    }

    /** Adds weight × (share × another density + the rest uniform), where the weight has a derivative in one parameter. */
    public void addMixed(ErrorCurve other, double share, double weight, int parameter, double derivative) {
        for (int node = 0; node < NODES; node++) {
            double mixed = share * other.rows[0][node] + (1 - share) * Angles.UNIFORM;
            rows[0][node] += weight * mixed;
            rows[parameter + 1][node] += derivative * mixed;
            for (int row = 1; row < rows.length; row++) {
                rows[row][node] += weight * share * other.rows[row][node];
            }
        }
    }

    /** The value at an error, from a cubic through the logarithms. Its derivatives, times a weight, are added. */
    public double at(Place error, double weight, double[] gradient) {
        if (logs.length == 0) {
            logs = logs();
        }
        CubicInterpolation place = error.cubic;
        double value = Math.exp(place.read(logs[0], ORIGIN));
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] += weight * value * place.read(logs[i + 1], ORIGIN);
        }
        return value;
    }

    /** The integral from 0 to any angle. Its derivatives, times a weight, are added. */
    public double areaTo(Place end, double weight, double[] gradient) {
        double halfTurns = Math.rint((end.angle - end.error) / Math.PI);
        double sign = Math.signum(end.error);
        CubicInterpolation place = end.cubic;
        double[][] table = areas();
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] += weight * (halfTurns * table[i + 1][FAR_END] + sign * place.read(table[i + 1], ORIGIN));
        }
        return halfTurns * table[0][FAR_END] + sign * place.read(table[0], ORIGIN);
    }

    /** The derivative of {@link #areaTo} in the angle. */
    public double areaDerivative(Place end) {
        return CubicInterpolation.derivativeAt(end.position).read(areas()[0], ORIGIN) * stepsPerRadian(end.error);
    }

    private double[][] logs() {
        double[][] table = new double[rows.length][NODES];
        for (int node = 0; node < NODES; node++) {
            double value = rows[0][node];
            table[0][node] = Math.log(Math.max(value, LEAST));
            for (int row = 1; row < rows.length && value > LEAST; row++) {
                table[row][node] = rows[row][node] / value;
            }
        }
        return table;
    }

    /** Over each step, the integral of the cubic through the four nearest nodes. */
    private double[][] areas() {
        if (areas.length == 0) {
            areas = new double[rows.length][NODES];
            double[] perStep = new double[NODES];
            for (int row = 0; row < rows.length; row++) {
                double[] values = rows[row];
                Arrays.setAll(perStep, node -> values[node] / stepsPerRadian(ERRORS[node]));
                for (int i = ORIGIN; i < NODES - 2; i++) {
                    areas[row][i + 1] =
                            areas[row][i] + (13 * (perStep[i] + perStep[i + 1]) - perStep[i - 1] - perStep[i + 2]) / 24;
                }
                areas[row][ORIGIN - 1] = -areas[row][ORIGIN + 1];
            }
        }
        return areas;
    }

    /** In steps from 0. */
    static double position(double error) {
        return stretched(error) / STEP;
    }

    private static double stretched(double error) {
        double ratio = error / FINEST;
        return Math.log(ratio + Math.sqrt(ratio * ratio + 1)) + TAIL * error;
    }

    private static double stepsPerRadian(double error) {
        return (1 / Math.sqrt(error * error + FINEST * FINEST) + TAIL) / STEP;
    }

    /** By Newton's method, which on this concave function rises to the root. */
    private static double errorAt(int steps) {
        double error = 0;
        for (int i = 0; i < 50; i++) {
            error += (Math.abs(steps) - position(error)) / stepsPerRadian(error);
        }
        return Math.copySign(error, steps);
    }
}
