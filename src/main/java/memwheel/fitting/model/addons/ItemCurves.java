package memwheel.fitting.model.addons;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.kernel.ErrorCurve;

/**
 * A density as one even curve around each item that can be reported, less a constant.
 *
 * @param overlap the constant, which every curve but the target's counts over again
 */
record ItemCurves(List<ErrorCurve> around, double overlap, List<Double> overlapGradient) {
    /** The overlap times a weight. Its derivatives, times the same, are added. */
    private double overlap(double weight, double[] gradient) {
        for (int i = 0; i < overlapGradient.size(); i++) {
            gradient[i] += weight * overlapGradient.get(i);
        }
        return weight * overlap;
    }

    ItemCurves changed(UnaryOperator<ErrorCurve> change) {
        IdentityHashMap<ErrorCurve, ErrorCurve> changed = new IdentityHashMap<>();
        return new ItemCurves(
                around.stream()
                        .map(curve -> changed.computeIfAbsent(curve, change))
                        .toList(),
                overlap,
                overlapGradient);
    }

    double density(Recall recall, double[] gradient) {
        double sum = overlap(-1, gradient);
        for (int item = 0; item < around.size(); item++) {
            sum += around.get(item).at(recall.deviation(item), 1, gradient);
        }
        return sum;
    }

    /** The integral between two errors. */
    double mass(Recall recall, double from, double to, double[] gradient) {
        double sum = overlap(from - to, gradient);
        for (int item = 0; item < around.size(); item++) {
            double offset = recall.offset(item);
            sum += around.get(item).areaTo(to - offset, 1, gradient)
                    - around.get(item).areaTo(from - offset, -1, gradient);
        }
        return sum;
    }

    /** The derivative of {@link #mass} in its upper end. */
    double massDerivative(Recall recall, double error) {
        double sum = -overlap;
        for (int item = 0; item < around.size(); item++) {
            sum += around.get(item).areaDerivative(error - recall.offset(item));
        }
        return sum;
    }
}
