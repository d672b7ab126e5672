package memwheel.running.experiment.items;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import memwheel.trials.Feature;

/** A way in which items can differ. Most of them can lie on a circle, and so be reported and modelled. */
public enum Attribute {
    COLOR,
    ORIENTATION,
    LOCATION,
    SHAPE,
    DIRECTION,
    PICTURE,
    /** A letter, a digit or a word. */
    SYMBOL;

    public static final List<Attribute> ALL = List.of(values());

    public static Attribute of(Feature feature) {
        return valueOf(feature.name());
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Optional<Feature> feature() {
        return Feature.named(label());
    }
}
