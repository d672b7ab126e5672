package memwheel.running.experiment.variables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.table.CellValues;
import memwheel.running.grammar.Chance;
import memwheel.running.grammar.Facts;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Something that has levels: a condition, a random variable, what is counterbalanced, or the rows of a table.
 *
 * @param computed present in place of levels
 * @param only the trials that have it; on the others its column is empty and its variables are none
 */
record Factor(String name, List<Level> levels, Optional<ComputedValue> computed, Optional<YamlNode> only) {
    /** Names that the trial table already uses, apart from {@code set_size}, which a factor may well be. */
    private static final Pattern RESERVED = Pattern.compile(
            "id|session|session_kind|experiment|block|trial|attempt|task|cue|feature|error|first_report|less_similar"
                    + "|[ab][12]|reward|start_time|dropped_frames|item_colors|(wheel_rotation|onset|non_target)_.*"
                    + "|(target|response|rt)("
                    + Feature.NAMED.stream()
                            .map(feature -> "_" + feature.label())
                            .collect(Collectors.joining("|")) + ")?");

    static String nameOf(YamlNode factor) {
        if (RESERVED.matcher(factor.key()).matches() || !factor.key().matches("[a-z][a-z0-9_]*")) {
            throw factor.error(
                    "this cannot name a column of the trial table",
                    "use letters, digits and '_', in a name that the table does not have already");
        }
        return factor.key();
    }

    static Factor read(YamlNode factor) {
        List<Level> levels = factor.isMapping() ? namedLevels(factor) : listedLevels(factor);
        if (levels.isEmpty()) {
            throw factor.error("this has no levels", "list at least one");
        }
        return new Factor(nameOf(factor), levels, Optional.empty(), Optional.empty());
    }

    /** Any kind of factor, or {@code {values: FACTOR, only: ...}}. */
    static Factor readNested(YamlNode factor, Function<YamlNode, Factor> reader) {
        if (!factor.isMapping()
                || factor.find("only").isEmpty()
                || factor.find("values").isEmpty()) {
            return reader.apply(factor);
        }
        Factor inner = reader.apply(factor.allow("values", "only").get("values").underKey(factor.key()));
        return new Factor(inner.name, inner.levels, inner.computed, factor.find("only"));
    }

    /** What stands in for all its levels where it does not apply. */
    Level absent() {
        Map<String, YamlNode> none = new LinkedHashMap<>();
        levels.forEach(
                level -> level.variables().forEach((variable, value) -> none.put(variable, value.withText("none"))));
        computed.ifPresent(value -> none.put(name, value.source().withText("none")));
        return Level.of(name, "", levels.stream().mapToInt(Level::weight).sum(), none);
    }

    static Factor of(ComputedValue value) {
        return new Factor(nameOf(value.source()), List.of(), Optional.of(value), Optional.empty());
    }

    /** Each row is a level. A column whose name the trial table uses itself goes there as {@code listed_NAME}. Among words, NA is a word too. */
    static Factor readTable(YamlNode table) {
        List<String> names = table.list().stream()
                .filter(YamlNode::isMapping)
                .flatMap(row -> row.entries().keySet().stream())
                .distinct()
                .toList();
        List<String> words = names.stream()
                .filter(name -> CellValues.holdsWords(cells(table, name)))
                .toList();
        List<String> decimals = names.stream()
                .filter(name -> CellValues.holdsDecimalCommas(cells(table, name)))
                .toList();
        List<Level> levels = new ArrayList<>();
        for (YamlNode row : table.list()) {
            if (!row.isMapping()) {
                throw row.error(
                        "this is not a table", "give the path of a .csv file, or a list of rows such as {delay: 1 s}");
            }
            Labels columns = Labels.NONE.with(Factors.TABLE_ROW, Integer.toString(levels.size() + 1));
            for (YamlNode cell : row.entries().values()) {
                String text = YamlTrees.scalars(cell)
                        .map(value ->
                                words.contains(cell.key()) || !CellText.isAbsent(value.shown()) ? value.shown() : "")
                        .filter(value -> !value.isEmpty())
                        .collect(Collectors.joining(" "));
                columns = columns.with(
                        listedName(cell.key()), decimals.contains(cell.key()) ? text.replace(',', '.') : text);
            }
            Map<String, YamlNode> variables = new LinkedHashMap<>(row.entries());
            names.forEach(name -> variables.putIfAbsent(name, row.withText("none")));
            levels.add(new Level(columns, 1, variables));
        }
        return new Factor(Factors.TABLE_ROW, levels, Optional.empty(), Optional.empty());
    }

    private static Stream<String> cells(YamlNode table, String column) {
        return table.list().stream()
                .filter(YamlNode::isMapping)
                .flatMap(row -> Stream.ofNullable(row.entries().get(column)))
                .flatMap(YamlTrees::scalars)
                .map(YamlNode::shown);
    }

    /** Refuses the name of a column that a choice has. A list may well have such a column, and a condition such a name. */
    static void checkFree(YamlNode node) {
        if (!listedName(nameOf(node)).equals(node.key())
                && !node.key().equals("probe")
                && !node.key().equals("foil")) {
            throw node.error("the trial table has this column already", "choose another name");
        }
    }

    static String listedName(String column) {
        return RESERVED.matcher(column).matches()
                        || List.of("correct", "choice", "probe", "foil").contains(column)
                ? "listed_" + column
                : column;
    }

    Level draw(UniformRandomProvider random, Supplier<Facts> facts) {
        if (computed.isPresent()) {
            return computed.get().at(facts.get(), Chance.of(random));
        }
        List<Level> urn = levels.stream()
                .flatMap(level -> Collections.nCopies(level.weight(), level).stream())
                .toList();
        return urn.get(random.nextInt(urn.size()));
    }

    /** The levels at which a trial is checked before a session. */
    List<Function<Supplier<Facts>, Level>> samples() {
        return computed.isPresent()
                ? computed.get().samples().stream()
                        .<Function<Supplier<Facts>, Level>>map(sample -> facts -> sample.apply(facts.get()))
                        .toList()
                : levels.stream()
                        .<Function<Supplier<Facts>, Level>>map(level -> facts -> level)
                        .toList();
    }

    /** {@code set_size: [3, 6]} sets {@code $set_size}. A level that is listed twice comes twice as often. */
    private static List<Level> listedLevels(YamlNode factor) {
        Map<String, Level> levels = new LinkedHashMap<>();
        for (YamlNode value : factor.list()) {
            levels.merge(
                    value.word(),
                    Level.of(factor.key(), value.word(), value),
                    (first, again) -> new Level(first.columns(), first.weight() + 1, first.variables()));
        }
        return List.copyOf(levels.values());
    }

    /** {@code delay: {short: 1 s}} sets {@code $delay}; {@code delay: {short: {a: 1, b: 2}}} sets {@code $a} and {@code $b}. */
    private static List<Level> namedLevels(YamlNode factor) {
        return factor.entries().values().stream()
                .map(level -> level.isMapping()
                        ? Level.of(
                                factor.key(),
                                level.key(),
                                level.find("weight").map(n -> n.integer(1, 100)).orElse(1),
                                YamlTrees.without(level, "weight").entries())
                        : Level.of(factor.key(), level.key(), level))
                .toList();
    }
}
