package memwheel.trials;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A circular feature of an item. */
public enum Feature {
    /** The reported feature of a table that does not say what it is. */
    UNNAMED(""),
    COLOR("color"),
    ORIENTATION("orientation"),
    LOCATION("location"),
    SHAPE("shape"),
    /** Of motion, or of an arrow. */
    DIRECTION("direction");

    /** Every feature that has a name. */
    public static final List<Feature> NAMED = List.of(COLOR, ORIENTATION, LOCATION, SHAPE, DIRECTION);

    private final String label;

    Feature(String label) {
        this.label = label;
    }

    /** The name in files and flags; empty for {@link #UNNAMED}. */
    public String label() {
        return label;
    }

    /** The name of features that are reported together, like {@code color+location}. */
    public static String label(List<Feature> features) {
        return features.stream().map(Feature::label).collect(Collectors.joining("+"));
    }

    /** This feature's column or parameter of a family: {@code response_color}, or {@code response} when unnamed. */
    public String column(String stem) {
        return this == UNNAMED ? stem : stem + "_" + label;
    }

    public static Optional<Feature> named(String label) {
        return NAMED.stream().filter(f -> f.label.equalsIgnoreCase(label)).findFirst();
    }

    /** The degrees that the full circle spans for a participant: an orientation comes round after 180. */
    public int circleDegrees() {
        return this == ORIENTATION ? 180 : 360;
    }

    /** An angle on the full circle, in the degrees of this feature that a participant sees. */
    public double degrees(double radians) {
        return radians * circleDegrees() / (2 * Math.PI);
    }
}
