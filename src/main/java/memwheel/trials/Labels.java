package memwheel.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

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

    /** Each of these cells at each level of one more factor, which changes fastest. */
    public static List<Labels> crossed(List<Labels> cells, String factor, List<String> levels) {
        return cells.stream()
                .flatMap(cell -> levels.stream().map(level -> cell.with(factor, level)))
                .toList();
    }

    /** These labels with others added or replaced. */
    public Labels withAll(Labels others) {
        if (names.isEmpty()) {
            return others;
        }
        Labels all = this;
        for (int i = 0; i < others.names.size(); i++) {
            all = all.with(others.names.get(i), others.values.get(i));
        }
        return all;
    }

    public static Labels of(Map<String, String> columns) {
        return new Labels(List.copyOf(columns.keySet()), List.copyOf(columns.values()));
    }

    /** The columns in their order. */
    public Map<String, String> asMap() {
        Map<String, String> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(name, get(name)));
        return columns;
    }

    /** Whether these have all of the others' values. */
    public boolean includes(Labels others) {
        return others.names.stream().allMatch(name -> get(name).equals(others.get(name)));
    }

    /** The columns whose names are wanted and whose values are not empty. */
    public Labels only(Predicate<String> wanted) {
        List<String> keptNames = new ArrayList<>(names.size());
        List<String> keptValues = new ArrayList<>(names.size());
        for (int i = 0; i < names.size(); i++) {
            if (!values.get(i).isEmpty() && wanted.test(names.get(i))) {
                keptNames.add(names.get(i));
                keptValues.add(values.get(i));
            }
        }
        return keptNames.size() == names.size() ? this : keptNames.isEmpty() ? NONE : new Labels(keptNames, keptValues);
    }

    /** The value that a function gives for each name. */
    public static Labels of(List<String> names, UnaryOperator<String> value) {
        String[] values = new String[names.size()];
        Arrays.setAll(values, i -> value.apply(names.get(i)));
        return new Labels(names, List.of(values));
    }
}
