package memwheel.analysis.measures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import memwheel.trials.Feature;

/** The model-free measures of one set of trials, real or simulated. A measure that they do not allow is absent. */
public final class MeasureSet {
    /** A measure of one feature.
     *
     * @param feature the reported feature; for a measure of two reports together, the first */
    public record Key(Measure measure, Feature feature) {
        /** Written out, since a record's own methods take longer to start than a short fit can spare. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Key that && measure == that.measure && feature == that.feature;
        }

        @Override
        public int hashCode() {
            return 31 * measure.hashCode() + feature.hashCode();
        }
    }

    private final Map<Key, Curve> curves = new LinkedHashMap<>();

    MeasureSet() {}

    public Set<Key> keys() {
        return Collections.unmodifiableSet(curves.keySet());
    }

    public Optional<Curve> curve(Measure measure, Feature feature) {
        return Optional.ofNullable(curves.get(new Key(measure, feature)));
    }

    /** NaN if absent. */
    public double number(Measure measure, Feature feature) {
        Curve curve = curves.get(new Key(measure, feature));
        return curve == null ? Double.NaN : curve.value(0);
    }

    void put(Measure measure, Feature feature, Curve curve) {
        curves.put(new Key(measure, feature), curve);
    }

    void put(Measure measure, Feature feature, double number) {
        put(measure, feature, Curve.number(number));
    }
}
