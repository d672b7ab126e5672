package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import memwheel.trials.Feature;
import memwheel.trials.Items;

/**
 * One thing on one trial.
 *
 * @param id its number among all the items of the trial, from 0
 * @param set the set that it was made for
 */
public record Item(int id, String set, Map<Attribute, ItemValue> values) {
    public ItemValue value(Attribute attribute) {
        return Objects.requireNonNull(values.get(attribute));
    }

    public double radians(Feature feature) {
        return value(Attribute.of(feature)).radians();
    }

    /** The circular features of some items, for the trial table. The first is the target. */
    public static Items circular(List<Item> items) {
        Items table = Items.ofSize(items.size());
        for (Attribute attribute : items.get(0).values.keySet()) {
            if (items.stream().allMatch(item -> item.value(attribute).isCircular())) {
                table = table.with(
                        attribute.feature().orElseThrow(),
                        items.stream()
                                .mapToDouble(item -> item.value(attribute).radians())
                                .toArray());
            }
        }
        return table;
    }
}
