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
record ItemCurves(List<ErrorCurve> around, double overlap, List<Double> overlapSlopes) {
    /** The overlap times a weight. Its slopes, times the same, are added. */
    private double overlap(double weight, double[] slopes) {
        for (int i = 0; i < overlapSlopes.size(); i++) {
            slopes[i] += weight * overlapSlopes.get(i);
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
                overlapSlopes);
    }

    double density(Recall recall, double[] slopes) {
        double sum = overlap(-1, slopes);
        for (int item = 0; item < around.size(); item++) {
            sum += around.get(item).at(recall.deviation(item), 1, slopes);
        }
        return sum;
    }

    /** The integral between two errors. */
    double mass(Recall recall, double from, double to, double[] slopes) {
        double sum = overlap(from - to, slopes);
        for (int item = 0; item < around.size(); item++) {
            double offset = recall.offset(item);
            sum += around.get(item).areaTo(to - offset, 1, slopes)
                    - around.get(item).areaTo(from - offset, -1, slopes);
        }
        return sum;
    }

    /** The slope of {@link #mass} in its upper end. */
    double rise(Recall recall, double error) {
        double sum = -overlap;
        for (int item = 0; item < around.size(); item++) {
            sum += around.get(item).rise(error - recall.offset(item));
        }
        return sum;
    }
}
