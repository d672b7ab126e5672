package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;

/** A named set of items, as a file describes it. */
public sealed interface ItemSet {
    String name();

    int size();

    /** The space of each attribute that its items have. */
    Map<Attribute, FeatureSpace> spaces();

    /**
     * New items.
     *
     * @param rules for the attributes that are not just drawn from their space
     * @param logged the attributes that the trial table holds
     */
    record Made(
            String name,
            int size,
            Map<Attribute, FeatureSpace> spaces,
            Map<Attribute, ValueRule> rules,
            List<Attribute> logged)
            implements ItemSet {}

    /** Another name for some items of earlier sets. */
    record Selection(
            String name,
            int size,
            Map<Attribute, FeatureSpace> spaces,
            List<ItemRef> from,
            List<ItemRef> except,
            Order order)
            implements ItemSet {}

    /** How a selection's order stands to that of the items that it is from. */
    enum Order {
        RANDOM,
        SAME,
        REVERSED
    }
}
