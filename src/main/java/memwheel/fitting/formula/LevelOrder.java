package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import memwheel.files.InputException;
import memwheel.trials.Trial;

/** The columns that are known to be factors, each with its levels in the order that was declared for them. */
public record LevelOrder(Map<String, List<String>> declared) {
    public static final LevelOrder NONE = new LevelOrder(Map.of());

    public LevelOrder {
        declared = Collections.unmodifiableMap(new TreeMap<>(declared));
    }

    /** Reads {@code COLUMN=a,b}. */
    public static LevelOrder parse(String text) {
        return parse("--levels", text);
    }

    public static LevelOrder parse(String flag, String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new InputException(
                    flag + " " + text,
                    "a column and its levels are needed",
                    "write it as in " + flag + " age=young,old");
        }
        return new LevelOrder(Map.of(
                sides[0].strip(),
                Arrays.stream(sides[1].split(",")).map(String::strip).toList()));
    }

    /** These orders, and the others' for any further columns. */
    public LevelOrder or(LevelOrder others) {
        Map<String, List<String>> all = new HashMap<>(others.declared);
        all.putAll(declared);
        return new LevelOrder(all);
    }

    boolean declares(String column) {
        return !of(column).isEmpty();
    }

    private List<String> of(String column) {
        return declared.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(column))
                .flatMap(entry -> entry.getValue().stream())
                .map(Covariates::canonical)
                .toList();
    }

    /** A value of a column that is not among its declared levels. */
    public Optional<String> firstUndeclared(String column, List<Trial> trials) {
        List<String> levels = of(column);
        return trials.stream()
                .map(trial -> Covariates.value(trial, column))
                .filter(value -> !value.isEmpty() && !levels.contains(Covariates.canonical(value)))
                .findFirst();
    }

    /** This order made complete for some columns, by the values that these trials have. */
    public LevelOrder completed(List<String> columns, List<Trial> trials) {
        return new LevelOrder(columns.stream()
                .distinct()
                .collect(Collectors.toMap(
                        column -> column,
                        column -> sorted(
                                column,
                                trials.stream()
                                        .map(trial -> trial.value(column))
                                        .filter(value -> !value.isEmpty())
                                        .toList()))));
    }

    /** A level's place in a {@link #completed} order; −1 if it has none. */
    public int rank(String column, String level) {
        return declared.getOrDefault(column, List.of()).indexOf(level);
    }

    /** The distinct values of a column: as declared, else by number if all are numbers, else as they first appear. */
    public List<String> sorted(String column, List<String> values) {
        List<String> order = of(column);
        List<String> levels = new ArrayList<>(new LinkedHashSet<>(values));
        if (levels.stream().allMatch(Covariates::isNumber)) {
            levels.sort(Comparator.comparingDouble(Double::parseDouble));
        }
        levels.sort(Comparator.comparingInt(
                level -> Math.floorMod(order.indexOf(Covariates.canonical(level)), order.size() + 1)));
        return List.copyOf(levels);
    }
}
