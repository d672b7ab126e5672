package memwheel.fitting.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;

/**
 * Takes the linear predictors to a model's parameters. Each gives one parameter, or one numbered family, through its
 * link. The shares break a stick, and the share that has no predictor takes what is left.
 */
public final class Links {

    private final List<Parameter> parameters;
    private final List<String> names;
    private final int[][] places;
    private final boolean softmax;
    private final double[] held;
    private final int remainder;
    private final double stick;
    private final double[] lowest;
    private final double[] highest;

    /** The axes, in the order in which the shares among them break the stick. */
    private final int[] order;

    /**
     * @param governed the parameters that each predictor gives
     * @param softmax a share's predictor is its log odds against the remainder, and no stick is broken
     */
    Links(List<Parameter> parameters, List<List<Parameter>> governed, Values fixed, boolean softmax) {
        this.parameters = parameters;
        this.softmax = softmax;
        names = List.copyOf(parameters.stream().map(Parameter::name).toList());
        places = governed.stream()
                .map(its -> its.stream().mapToInt(parameters::indexOf).toArray())
                .toArray(int[][]::new);
        held = names.stream().mapToDouble(name -> fixed.get(name, 0)).toArray();
        remainder = parameters.stream()
                .filter(p ->
                        p.isShare() && !fixed.has(p.name()) && governed.stream().noneMatch(its -> its.contains(p)))
                .mapToInt(parameters::indexOf)
                .findFirst()
                .orElse(-1);
        stick = Math.max(
                0,
                1
                        - parameters.stream()
                                .filter(Parameter::isShare)
                                .mapToDouble(p -> fixed.get(p.name(), 0))
                                .sum());
        order = IntStream.range(0, places.length).toArray();
        lowest = governed.stream()
                .mapToDouble(its -> its.get(0).onLink(its.get(0).lower()))
                .toArray();
        highest = governed.stream()
                .mapToDouble(its -> its.get(0).onLink(its.get(0).upper()))
                .toArray();
    }

    private Links(Links other, int[] order, double[] highest) {
        parameters = other.parameters;
        names = other.names;
        places = other.places;
        softmax = other.softmax;
        held = other.held;
        remainder = other.remainder;
        stick = other.stick;
        lowest = other.lowest;
        this.highest = highest;
        this.order = order;
    }

    /** With the shares of these axes breaking the stick before the others, in this order. */
    public Links breakingFirst(List<Integer> axes) {
        return new Links(
                this,
                IntStream.concat(axes.stream().mapToInt(axis -> axis), Arrays.stream(order))
                        .distinct()
                        .toArray(),
                highest);
    }

    /** With one share at 0, whatever its predictor. */
    Links withoutShare(int axis) {
        double[] capped = highest.clone();
        capped[axis] = lowest[axis];
        return new Links(this, order, capped);
    }

    /** Beyond its parameter's bounds a predictor has no further effect. */
    private double bounded(int axis, double eta) {
        return Math.max(lowest[axis], Math.min(highest[axis], eta));
    }

    public Values values(double[] eta) {
        return Values.of(names, numbers(eta));
    }

    /** Every parameter, in the model's order. */
    public double[] numbers(double[] eta) {
        double[] values = held.clone();
        double odds = 1;
        for (int axis = 0; softmax && axis < eta.length; axis++) {
            odds += parameter(axis).isShare() ? Math.exp(bounded(axis, eta[axis])) : 0;
        }
        double left = stick / odds;
        for (int axis : order) {
            double bounded = bounded(axis, eta[axis]);
            double value;
            if (parameter(axis).isShare()) {
                double itsOdds = Math.exp(bounded);
                left /= softmax ? 1 : 1 + itsOdds;
                value = left * itsOdds;
            } else {
                value = parameter(axis).link().inverse(bounded);
            }
            for (int place : places[axis]) {
                values[place] = value;
            }
        }
        if (remainder >= 0) {
            values[remainder] = left;
        }
        return values;
    }

    /** The predictors that give these values, or the nearest within bounds. */
    public double[] eta(Values values) {
        double[] eta = new double[places.length];
        double left = remainder >= 0 ? values.get(names.get(remainder)) : 0;
        for (int turn = order.length - 1; turn >= 0; turn--) {
            int axis = order[turn];
            double value = values.get(parameter(axis).name());
            boolean share = parameter(axis).isShare();
            eta[axis] = bounded(
                    axis,
                    share
                            ? Math.log((value + Double.MIN_NORMAL) / (left + Double.MIN_NORMAL))
                            : parameter(axis).link().apply(value));
            left += share && !softmax ? value : 0;
        }
        return eta;
    }

    /** A log-likelihood at these predictors. Writes its gradient in them, and adds to the information. */
    public double at(Likelihood likelihood, double[] eta, double[] gradient, Information information) {
        double[] values = numbers(eta);
        double[] byValue = new double[values.length];
        Information inValues = information.ofPart(values.length);
        double logLik = likelihood.at(Values.of(names, values), byValue, inValues);
        chain(eta, values, byValue, gradient);
        if (information.isWanted()) {
            double[][] jacobian = new double[values.length][eta.length];
            for (int i = 0; i < values.length; i++) {
                Arrays.fill(byValue, 0);
                byValue[i] = 1;
                chain(eta, values, byValue, jacobian[i]);
            }
            information.add(inValues, jacobian);
        }
        return logLik;
    }

    /** Raising a share's predictor takes from the pool that the share is in: the rest of the stick, or all shares. */
    private void chain(double[] eta, double[] values, double[] byValue, double[] gradient) {
        double pool = remainder >= 0 ? values[remainder] : 0;
        double weighted = remainder >= 0 ? pool * byValue[remainder] : 0;
        for (int axis = 0; softmax && axis < places.length; axis++) {
            int i = places[axis][0];
            pool += parameter(axis).isShare() ? values[i] : 0;
            weighted += parameter(axis).isShare() ? values[i] * byValue[i] : 0;
        }
        for (int turn = order.length - 1; turn >= 0; turn--) {
            int axis = order[turn];
            int i = places[axis][0];
            if (parameter(axis).isShare()) {
                pool += softmax ? 0 : values[i];
                weighted += softmax ? 0 : values[i] * byValue[i];
                gradient[axis] = values[i] * (byValue[i] - weighted / pool);
            } else {
                gradient[axis] = 0;
                for (int place : places[axis]) {
                    gradient[axis] += byValue[place] * parameter(axis).link().derivative(values[i]);
                }
            }
            gradient[axis] = eta[axis] == bounded(axis, eta[axis]) ? gradient[axis] : 0;
        }
    }

    private Parameter parameter(int axis) {
        return parameters.get(places[axis][0]);
    }
}
