package memwheel.fitting.formula;

import java.util.Comparator;
import java.util.List;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * What stands after the bar of a bracket, with the levels that the trials have.
 *
 * @param columns whose values together make a level, as in {@code id:session}
 */
public record GroupingFactor(List<String> columns, List<String> levels) {
    public static final String ID = "id";

    static GroupingFactor of(List<String> columns, List<Trial> trials, LevelOrder order) {
        Comparator<Labels> byLevel = order::compare;
        return new GroupingFactor(
                columns,
                trials.stream()
                        .map(trial -> Covariates.values(trial, columns))
                        .distinct()
                        .sorted(byLevel)
                        .map(GroupingFactor::joined)
                        .toList());
    }

    private static String joined(Labels values) {
        return String.join(":", values.values());
    }

    public String name() {
        return String.join(":", columns);
    }

    /** The place of a point's level; −1 if it has none, and is then the typical one. */
    public int placeOf(Labels point) {
        return levels.indexOf(
                joined(new Labels(columns, columns.stream().map(point::get).toList())));
    }

    /** What its levels are, in words. */
    public String plural() {
        return name().equals(ID) ? "participants" : "levels of " + name();
    }
}
