package memwheel.running.experiment.trial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.Question;
import memwheel.trials.DiscreteReport;

/**
 * What a report from a menu had to choose from, as a model needs to know it.
 *
 * @param items the one in question first
 */
public record DiscreteOffer(Question.Discrete report, List<ItemValue> menu, List<Item> items) {
    /** Those of the menu's values, in its order. */
    public List<String> names() {
        return menu.stream().map(report::nameOf).toList();
    }

    /** Empty if the item's value is not on offer. */
    private Optional<String> nameFor(Item item) {
        return item.value(report.attribute()).matchesIn(menu).stream()
                .findFirst()
                .map(report::nameOf);
    }

    /** That of the item in question, and those of the others that are on offer. */
    public List<String> itemValues() {
        Item own = items.get(0);
        return Stream.concat(
                        Stream.of(nameFor(own).orElse(report.nameOf(own.value(report.attribute())))),
                        items.stream().skip(1).flatMap(item -> nameFor(item).stream()))
                .toList();
    }

    /** The first item that had a value. */
    Optional<Item> owner(String value) {
        return items.stream()
                .filter(item -> nameFor(item).equals(Optional.of(value)))
                .findFirst();
    }

    public Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put(DiscreteReport.REPORTED, report.attribute().label());
        columns.put(
                DiscreteReport.OPTIONS,
                Long.toString(names().stream().distinct().count()));
        columns.put(DiscreteReport.ITEM_VALUES, String.join(DiscreteReport.SEPARATOR, itemValues()));
        return columns;
    }
}
