package memwheel.trials;

import java.util.ArrayList;
import java.util.List;

/**
 * The text columns of one trial. Give the trials of a table the same immutable list of names, and it is held once.
 *
 * @param names column names
 * @param values one for each name; empty where the trial has none
 */
public record Labels(List<String> names, List<String> values) {
    public static final Labels NONE = new Labels(List.of(), List.of());

    public Labels {
        names = List.copyOf(names);
        values = List.copyOf(values);
        if (names.size() != values.size()) {
            throw new IllegalArgumentException(names.size() + " names for " + values.size() + " values");
        }
    }

    /** The value in a column; empty if there is no such column. */
    public String get(String name) {
        int at = names.indexOf(name);
        return at < 0 ? "" : values.get(at);
    }

    /** These labels with one added or replaced. */
    public Labels with(String name, String value) {
        List<String> newValues = new ArrayList<>(values);
        int at = names.indexOf(name);
        if (at >= 0) {
            newValues.set(at, value);
            return new Labels(names, newValues);
        }
        List<String> newNames = new ArrayList<>(names);
        newNames.add(name);
        newValues.add(value);
        return new Labels(newNames, newValues);
    }
}
