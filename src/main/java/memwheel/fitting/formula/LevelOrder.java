package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * The one order of each column's levels, which every table, plot and contrast follows: as declared, else by number, else as
 * they first appear.
 *
 * @param declared the columns that are known to be factors, with their levels
 * @param observed the order that some columns' values have in the whole table, so that no part of it has another
 */
public record LevelOrder(Map<String, List<String>> declared, Map<String, List<String>> observed) {
    public static final LevelOrder NONE = new LevelOrder(Map.of());

    public LevelOrder {
        declared = Collections.unmodifiableMap(new TreeMap<>(declared));
        observed = Map.copyOf(observed);
    }

    public LevelOrder(Map<String, List<String>> declared) {
        this(declared, Map.of());
    }

    /** Reads {@code COLUMN=a,b}. */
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

    /** In the form that {@link #parse} reads. */
    public List<String> texts() {
        return declared.entrySet().stream()
                .map(column -> column.getKey() + "=" + String.join(",", column.getValue()))
                .toList();
    }

    /** These orders, and the others' for any further columns. */
    public LevelOrder or(LevelOrder others) {
        Map<String, List<String>> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        named.putAll(declared);
        others.declared.forEach(named::putIfAbsent);
        Map<String, List<String>> seen = new HashMap<>(others.observed);
        seen.putAll(observed);
        return new LevelOrder(new HashMap<>(named), seen);
    }

    /** With the order that these trials give to those of the columns that have none yet. */
    public LevelOrder observing(Collection<String> columns, List<Trial> trials) {
        Map<String, List<String>> seen = new HashMap<>(observed);
        for (String column : columns) {
            seen.computeIfAbsent(column, name -> inOrder(name, trials.stream().map(trial -> trial.value(name))));
        }
        return new LevelOrder(declared, seen);
    }

    /** That of some columns' values, as they came. */
    public static LevelOrder observed(Map<String, List<String>> values) {
        Map<String, List<String>> seen = new HashMap<>();
        values.forEach((column, its) -> seen.put(column, inOrder(column, its.stream())));
        return new LevelOrder(Map.of(), seen);
    }

    private static List<String> inOrder(String column, Stream<String> values) {
        return NONE.sorted(
                column,
                values.map(String::strip)
                        .distinct()
                        .map(Covariates::canonical)
                        .filter(value -> !value.isEmpty())
                        .toList());
    }

    /** With these columns known as factors, in the order that they have already. */
    public LevelOrder declaring(List<String> columns, List<Trial> trials) {
        LevelOrder all = observing(columns, trials);
        return all.or(new LevelOrder(columns.stream().collect(Collectors.toMap(column -> column, all::known))));
    }

    LevelOrder renamed(UnaryOperator<String> name) {
        Map<String, List<String>> named = new HashMap<>();
        declared.forEach((column, levels) -> named.put(name.apply(column), levels));
        return new LevelOrder(named, observed);
    }

    boolean declares(String column) {
        return declaredFor(column).findAny().isPresent();
    }

    private Stream<String> declaredFor(String column) {
        return declared.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(column))
                .flatMap(entry -> entry.getValue().stream())
                .map(Covariates::canonical);
    }

    private List<String> known(String column) {
        return Stream.concat(declaredFor(column), observed.getOrDefault(column, List.of()).stream())
                .toList();
    }

    /** A value of a column that is not among its declared levels. */
    public Optional<String> firstUndeclared(String column, List<Trial> trials) {
        List<String> levels = declaredFor(column).toList();
        return trials.stream()
                .map(trial -> Covariates.value(trial, column))
                .filter(value -> !value.isEmpty() && !levels.contains(Covariates.canonical(value)))
                .findFirst();
    }

    /** The empty level, then the known ones in their order, and then any others as people order names. */
    public int compare(String column, String level, String other) {
        return level.equals(other)
                ? 0
                : byRank(column).thenComparing(Wording.NATURAL_ORDER).compare(level, other);
    }

    /** Orders cells by their first factor, and then by the next. Both have the same factors. */
    public int compare(Labels cell, Labels other) {
        return cell.names().stream()
                .mapToInt(column -> compare(column, cell.get(column), other.get(column)))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0);
    }

    private Comparator<String> byRank(String column) {
        List<String> known = known(column);
        return Comparator.comparingInt(level ->
                level.isEmpty() ? -1 : Math.floorMod(known.indexOf(Covariates.canonical(level)), known.size() + 1));
    }

    /** The distinct values of a column, in order. */
    public List<String> sorted(String column, List<String> values) {
        List<String> levels = new ArrayList<>(new LinkedHashSet<>(values));
        if (levels.stream().allMatch(Covariates::isNumber)) {
            levels.sort(Comparator.comparingDouble(Double::parseDouble));
        }
        if (declares(column)
                || (observed.containsKey(column) && !levels.stream().allMatch(Covariates::isNumber))) {
            levels.sort(byRank(column));
        }
        return List.copyOf(levels);
    }
}
