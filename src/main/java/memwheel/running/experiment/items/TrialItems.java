package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The items of one trial.
 *
 * @param sets each set's items, in their order
 * @param count the number of different items
 * @param dealt as in {@link TrialHistory}, with this trial counted
 */
public record TrialItems(Map<String, List<Item>> sets, int count, Map<ValuePool, Integer> dealt) {
    /** These items; where the participant's picks decide, all that they could be. */
    public List<Item> get(ItemRef items) {
        List<Item> all = Objects.requireNonNull(sets.get(items.set()));
        return items.number() == 0 ? all : all.subList(items.number() - 1, items.number());
    }

    public Item target() {
        return get(ItemRef.TARGET).get(0);
    }

    /** An item's place in the set that it was made for, from 1. */
    public int number(Item item) {
        return 1 + get(ItemRef.of(item.set())).indexOf(item);
    }

    /** An item, and then the others of its set in their order, as the trial table has them. */
    public List<Item> around(Item first) {
        return Stream.concat(
                        Stream.of(first), get(ItemRef.of(first.set())).stream().filter(item -> item.id() != first.id()))
                .toList();
    }
}
