package memwheel.fitting.model.addons;

import java.util.List;
import memwheel.fitting.model.CurveMixture;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.kernel.ErrorCurve;

/**
 * A density as a sum of even curves around each item that can be reported, less a constant.
 *
 * @param overlap the constant, which every curve but the target's counts over again
 */
record ItemCurves(List<Around> around, double overlap, List<Double> overlapGradient) {
    /** The curves around one item. There may be more of them than weights. */
    record Around(List<ErrorCurve> curves, CurveMixture.Weights weights) {
        private static final CurveMixture.Weights WHOLE = new CurveMixture.Weights(new double[] {1}, new double[1][0]);

        Around(ErrorCurve only) {
            this(List.of(only), WHOLE);
        }

        /** The weighted sum of something that is read from each curve, times a factor. Its derivatives are added. */
        private double sum(double factor, double[] gradient, Reading reading) {
            double sum = 0;
            for (int i = 0; i < weights.values().length; i++) {
                double weight = factor * weights.values()[i];
                double value = reading.of(curves.get(i), weight);
                sum += weight * value;
                double[] derivatives = weights.derivatives()[i];
                for (int j = 0; j < derivatives.length; j++) {
                    gradient[j] += factor * value * derivatives[j];
                }
            }
            return sum;
        }
    }

    /** It adds its own derivatives, times the weight. */
    private interface Reading {
        double of(ErrorCurve curve, double weight);
    }

    /** For a model in which only the target can be reported. */
    ErrorCurve ofTarget() {
        return around.get(0).curves.get(0);
    }

    /** The overlap times a weight. Its derivatives, times the same, are added. */
    private double overlap(double weight, double[] gradient) {
        for (int i = 0; i < overlapGradient.size(); i++) {
            gradient[i] += weight * overlapGradient.get(i);
        }
        return weight * overlap;
    }

    double density(Recall recall, double[] gradient) {
        double sum = overlap(-1, gradient);
        for (int item = 0; item < around.size(); item++) {
            ErrorCurve.Place place = ErrorCurve.Place.of(recall.deviation(item));
            sum += around.get(item).sum(1, gradient, (curve, weight) -> curve.at(place, weight, gradient));
        }
        return sum;
    }

    /** The integral between two errors. */
    double mass(Recall recall, double from, double to, double[] gradient) {
        double sum = overlap(from - to, gradient);
        for (int item = 0; item < around.size(); item++) {
            for (int side = -1; side <= 1; side += 2) {
                ErrorCurve.Place end = ErrorCurve.Place.of((side < 0 ? from : to) - recall.offset(item));
                sum += around.get(item).sum(side, gradient, (curve, weight) -> curve.areaTo(end, weight, gradient));
            }
        }
        return sum;
    }

    /** The derivative of {@link #mass} in its upper end. */
    double massDerivative(Recall recall, double error) {
        double sum = -overlap;
        for (int item = 0; item < around.size(); item++) {
            Around own = around.get(item);
            ErrorCurve.Place end = ErrorCurve.Place.of(error - recall.offset(item));
            for (int i = 0; i < own.weights.values().length; i++) {
                sum += own.weights.values()[i] * own.curves.get(i).areaDerivative(end);
            }
        }
        return sum;
    }
}
