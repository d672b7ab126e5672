package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Feature;
import memwheel.trials.Labels;

/**
 * The part of a table that one fit describes.
 *
 * @param id the participant; empty for a fit pooled over participants
 * @param groups the columns that were asked for with {@code --by}, apart from the set size, and their values
 * @param setSize present if the trials were split by set size
 * @param features the reported or compared features
 * @param order that of the groups' levels
 */
public record FitUnit(String id, Labels groups, OptionalInt setSize, List<Feature> features, LevelOrder order)
        implements Comparable<FitUnit> {

    /** Empty for an unnamed feature, and like {@code color+location} for several. */
    public String featureLabel() {
        return Feature.label(features);
    }

    /** In words, such as {@code id 3, delay short, set size 6, color}. */
    public String describe() {
        List<String> parts = new ArrayList<>(List.of(id.isEmpty() ? "all participants" : "id " + id));
        for (String column : groups.names()) {
            if (!groups.get(column).isEmpty()) {
                parts.add(column + " " + groups.get(column));
            }
        }
        setSize.ifPresent(size -> parts.add("set size " + size));
        if (!featureLabel().isEmpty()) {
            parts.add(featureLabel());
        }
        return String.join(", ", parts);
    }

    /** Two units by name, or more by their number. */
    public static String describe(List<FitUnit> units) {
        return units.size() > 2
                ? units.size() + " fits"
                : units.stream().map(FitUnit::describe).distinct().collect(Collectors.joining("; "));
    }

    /** Its groups and any set size. */
    public Labels factors() {
        return groups.with("set_size", setSize.isPresent() ? Integer.toString(setSize.getAsInt()) : "");
    }

    /** By participant, groups, set size and features. */
    @Override
    public int compareTo(FitUnit other) {
        int sign = order.compare("id", id, other.id);
        sign = sign != 0 ? sign : order.compare(factors(), other.factors());
        return sign != 0 ? sign : order.compare("feature", featureLabel(), other.featureLabel());
    }
}
