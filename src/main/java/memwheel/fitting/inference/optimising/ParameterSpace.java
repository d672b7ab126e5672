package memwheel.fitting.inference.optimising;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;

/**
 * Coordinates for a model's parameters, one each, in which a step of 1 is large for any of them and the bounds are a
 * box. The free shares are weights, scaled to fill what the fixed ones leave; unlike log-odds, weights can reach 0.
 */
final class ParameterSpace {
    /** The extent, in coordinates, of a share and of any linear parameter with a narrow range. */
    private static final double SHORT_RANGE = 3;

    /** A search on a link scale gets no nearer than this to a share of 0. */
    private static final double NEAR_BOUND = 1e-6;

    private final List<Parameter> parameters;
    private final List<String> names;

    /** The value of each fixed parameter; NaN for a free one. */
    private final double[] fixed;

    /** The fixed parameter whose profile is being traced, or −1. */
    private final int pinned;

    private final double[] lower;
    private final double[] upper;
    private final double sharesLeft;
    private final int freeShares;

    static ParameterSpace of(List<Parameter> parameters, Values fixed) {
        List<String> names =
                List.copyOf(parameters.stream().map(Parameter::name).toList());
        double[] values =
                names.stream().mapToDouble(name -> fixed.get(name, Double.NaN)).toArray();
        return new ParameterSpace(parameters, names, values, -1);
    }

    private ParameterSpace(List<Parameter> parameters, List<String> names, double[] fixed, int pinned) {
        this.pinned = pinned;
        this.parameters = parameters;
        this.names = names;
        this.fixed = fixed;
        lower = new double[fixed.length];
        upper = new double[fixed.length];
        double left = 1;
        for (int i = 0; i < fixed.length; i++) {
            Parameter parameter = parameters.get(i);
            lower[i] = coordinate(i, isFree(i) ? parameter.lower() : fixed[i]);
            upper[i] = isFree(i) ? coordinate(i, parameter.upper()) : lower[i];
            if (isFreeShare(i)) {
                upper[i] = Double.POSITIVE_INFINITY;
            }
            left -= parameter.isShare() && !isFree(i) ? fixed[i] : 0;
        }
        sharesLeft = Math.max(0, left);
        freeShares = (int) IntStream.range(0, size()).filter(this::isFreeShare).count();
    }

    /** This space with one more parameter fixed. The coordinates keep their meaning. */
    ParameterSpace pinned(int i, double value) {
        double[] more = fixed.clone();
        more[i] = value;
        return new ParameterSpace(parameters, names, more, i);
    }

    int size() {
        return fixed.length;
    }

    List<String> names() {
        return names;
    }

    Parameter parameter(int i) {
        return parameters.get(i);
    }

    boolean isFree(int i) {
        return Double.isNaN(fixed[i]);
    }

    boolean isFreeShare(int i) {
        return isFree(i) && parameters.get(i).isShare();
    }

    int[] freeApartFromShares() {
        return IntStream.range(0, size())
                .filter(i -> isFree(i) && !isFreeShare(i))
                .toArray();
    }

    /** Whether a parameter can vary: it is free, and is not a last share that the fixed ones decide. */
    boolean varies(int i) {
        return isFreeShare(i) ? sharesVary() : isFree(i);
    }

    private boolean sharesVary() {
        return freeShares > 1 && sharesLeft > 0;
    }

    /** The k of the information criteria. */
    int degreesOfFreedom() {
        return (int) IntStream.range(0, size()).filter(this::varies).count() - (sharesVary() ? 1 : 0);
    }

    SearchBounds box() {
        return new SearchBounds(lower, upper);
    }

    /** The part of the box around a point in which the likelihood has no corner. */
    SearchBounds smoothBoxAround(double[] x) {
        double[] from = lower.clone();
        double[] to = upper.clone();
        for (int i = 0; i < size(); i++) {
            for (double value : isFree(i) ? parameters.get(i).corners() : List.<Double>of()) {
                double corner = coordinate(i, value);
                from[i] = corner <= x[i] ? corner : from[i];
                to[i] = corner > x[i] ? Math.min(corner, to[i]) : to[i];
            }
        }
        return new SearchBounds(from, to);
    }

    /** The least or greatest value that a free parameter can take. */
    double limit(int i, boolean greatest) {
        return !greatest
                ? parameter(i).lower()
                : parameter(i).isShare() ? sharesLeft : parameter(i).upper();
    }

    double nearerLimit(int i, double value) {
        return limit(i, limit(i, true) - value < value - limit(i, false));
    }

    boolean atBound(int i, double value) {
        double near = isLog(i) ? NEAR_BOUND * value : NEAR_BOUND;
        return varies(i) && (value <= limit(i, false) + near || value >= limit(i, true) - near);
    }

    double[] coordinates(Values values) {
        double[] x = new double[size()];
        Arrays.setAll(x, i -> coordinate(i, values.get(names.get(i))));
        return balanced(x);
    }

    /** The point moved into the box, with its weights scaled to equal the shares that they stand for. */
    double[] balanced(double[] point) {
        double[] x = box().nearest(point);
        double[] values = numbers(x);
        for (int i = 0; i < x.length; i++) {
            x[i] = isFreeShare(i) ? coordinate(i, values[i]) : x[i];
        }
        return x;
    }

    Values values(double[] x) {
        return Values.of(names, numbers(x));
    }

    double[] numbers(double[] x) {
        double weights = weights(x);
        double[] values = Arrays.copyOf(fixed, size());
        for (int i = 0; i < values.length; i++) {
            if (isFreeShare(i)) {
                values[i] = sharesLeft * (weights > 0 ? x[i] / SHORT_RANGE / weights : 1.0 / freeShares);
            } else if (isFree(i)) {
                values[i] = value(i, x[i]);
            }
        }
        return values;
    }

    /** For each parameter and then for the {@link #excess}, its derivatives in the free coordinates and in a pinned one. */
    double[][] jacobian(double[] x) {
        double[] values = numbers(x);
        double weights = weights(x);
        double[][] jacobian = new double[size() + 1][size()];
        for (int i = 0; i < size(); i++) {
            if (!isFree(i) && i != pinned) {
                continue;
            }
            if (!parameter(i).isShare()) {
                jacobian[i][i] = isLog(i) ? values[i] : unit(i);
                continue;
            }
            // A share grows at the expense of the free ones, each in proportion.
            double whole = isFree(i) ? weights : sharesLeft;
            jacobian[size()][i] = freeShares > 0 ? 1 / SHORT_RANGE : 0;
            if (whole > 0 && (!isFree(i) || sharesVary())) {
                for (int j = 0; j < size(); j++) {
                    jacobian[j][i] =
                            ((j == i ? sharesLeft : 0) - (isFreeShare(j) ? values[j] : 0)) / whole / SHORT_RANGE;
                }
            }
        }
        return jacobian;
    }

    /** How far the weights sum past the shares that they fill. It changes no value. */
    double excess(double[] x) {
        return freeShares == 0 ? 0 : weights(x) - sharesLeft;
    }

    private double weights(double[] x) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += isFreeShare(i) ? x[i] / SHORT_RANGE : 0;
        }
        return sum;
    }

    double coordinate(int i, double value) {
        Parameter parameter = parameters.get(i);
        double inside = Math.max(parameter.lower(), Math.min(parameter.upper(), value));
        return isLog(i) ? Math.log(inside) : inside / unit(i);
    }

    /** The value of a free parameter at a coordinate; exactly the bound at the edge of the box. */
    double value(int i, double coordinate) {
        if (coordinate <= lower[i] || coordinate >= upper[i]) {
            return limit(i, coordinate >= upper[i]);
        }
        return Math.min(limit(i, true), isLog(i) ? Math.exp(coordinate) : coordinate * unit(i));
    }

    boolean isLog(int i) {
        return parameters.get(i).scale() == Parameter.Scale.LOG;
    }

    private double unit(int i) {
        Parameter parameter = parameters.get(i);
        return Math.min(1, (parameter.upper() - parameter.lower()) / SHORT_RANGE);
    }
}
