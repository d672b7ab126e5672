package memwheel.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import memwheel.trials.Labels;
import memwheel.yaml.YamlNode;
import memwheel.yaml.YamlTrees;

/** The {@code conditions} section: factors, whose levels set the variables that the rest of the file uses. */
final class Factors {
    private static final int MAX_CELLS = 1000;

    /** Names that the trial table already uses, apart from {@code set_size}, which a factor may well be. */
    private static final Pattern RESERVED = Pattern.compile(
            "id|session|session_kind|experiment|block|trial|attempt|task|cue|feature|error|first_report|less_similar"
                    + "|[ab][12]|reward|start_time|dropped_frames|item_colors|(wheel_rotation|onset|non_target)_.*"
                    + "|(target|response|rt)(_(color|orientation|location|shape))?");

    /** One level of every factor. */
    record Cell(Labels levels, int weight, Map<String, YamlNode> variables) {}

    private record Level(String name, int weight, Map<String, YamlNode> variables) {}

    private final Map<String, List<Level>> factors = new LinkedHashMap<>();
    private final Map<String, YamlNode> constants = new LinkedHashMap<>();

    Factors(YamlNode root) {
        root.find("variables").ifPresent(n -> constants.putAll(n.entries()));
        long cells = 1;
        for (YamlNode factor : root.named("conditions")) {
            if (RESERVED.matcher(factor.key()).matches() || !factor.key().matches("[a-z][a-z0-9_]*")) {
                throw factor.error(
                        "this cannot name a column of the trial table",
                        "use letters, digits and '_', in a name that the table does not have already");
            }
            List<Level> levels = factor.isMapping() ? namedLevels(factor) : listedLevels(factor);
            cells *= levels.size();
            if (cells == 0 || cells > MAX_CELLS) {
                throw factor.error("this makes " + cells + " conditions", "keep to between 1 and " + MAX_CELLS);
            }
            factors.put(factor.key(), levels);
        }
    }

    /** The variables that are the same in every condition. */
    Map<String, YamlNode> constants() {
        return constants;
    }

    List<String> names() {
        return List.copyOf(factors.keySet());
    }

    List<Cell> cells() {
        List<Cell> cells = List.of(new Cell(Labels.NONE, 1, constants));
        for (Map.Entry<String, List<Level>> factor : factors.entrySet()) {
            cells = cells.stream()
                    .flatMap(cell -> factor.getValue().stream().map(level -> cross(cell, factor.getKey(), level)))
                    .toList();
        }
        return cells;
    }

    /** The test that a mapping such as {@code {delay: [short, long]}} makes of a condition's levels. */
    Predicate<Labels> filter(YamlNode wanted) {
        Predicate<Labels> filter = levels -> true;
        for (YamlNode factor : wanted.allow(names()).entries().values()) {
            List<String> known = Objects.requireNonNull(factors.get(factor.key())).stream()
                    .map(Level::name)
                    .toList();
            List<String> chosen =
                    factor.list().stream().map(level -> level.oneOf(known)).toList();
            filter = filter.and(levels -> chosen.contains(levels.get(factor.key())));
        }
        return filter;
    }

    private static Cell cross(Cell cell, String factor, Level level) {
        Map<String, YamlNode> variables = new LinkedHashMap<>(cell.variables());
        variables.putAll(level.variables());
        return new Cell(cell.levels().with(factor, level.name()), cell.weight() * level.weight(), variables);
    }

    /** {@code set_size: [3, 6]} sets {@code $set_size}. A level that is listed twice comes twice as often. */
    private static List<Level> listedLevels(YamlNode factor) {
        Map<String, Level> levels = new LinkedHashMap<>();
        for (YamlNode value : factor.list()) {
            levels.merge(
                    value.word(),
                    new Level(value.word(), 1, Map.of(factor.key(), value)),
                    (first, again) -> new Level(first.name(), first.weight() + 1, first.variables()));
        }
        return List.copyOf(levels.values());
    }

    /** {@code delay: {short: 1 s}} sets {@code $delay}; {@code delay: {short: {a: 1, b: 2}}} sets {@code $a} and {@code $b}. */
    private static List<Level> namedLevels(YamlNode factor) {
        return factor.entries().values().stream()
                .map(level -> level.isMapping()
                        ? new Level(
                                level.key(),
                                level.find("weight").map(n -> n.integer(1, 100)).orElse(1),
                                YamlTrees.without(level, "weight").entries())
                        : new Level(level.key(), 1, Map.of(factor.key(), level)))
                .toList();
    }
}
