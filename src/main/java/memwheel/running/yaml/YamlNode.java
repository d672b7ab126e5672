package memwheel.running.yaml;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;

/** A value in a YAML file. Each accessor checks what it returns, and refuses with the place, the key and the cure. */
public final class YamlNode {
    /** What a node holds. */
    sealed interface Content {}

    /** @param cell for the cell of a table that reads as {@code none}, what was typed there, such as NA or nothing */
    record Scalar(String text, Optional<String> cell) implements Content {
        Scalar(String text) {
            this(text, Optional.empty());
        }
    }

    record Sequence(List<YamlNode> elements) implements Content {}

    /** Keys are in lower case and in the file's order. */
    record Mapping(Map<String, YamlNode> entries) implements Content {}

    private final SourceLine place;
    private final String key;
    private final Content content;

    YamlNode(SourceLine place, String key, Content content) {
        this.place = place;
        this.key = key;
        this.content = content;
    }

    /** An empty value that stands for a flag, so that {@link #withText} reads its words as a file's are read. */
    public static YamlNode ofFlag(String flag) {
        return new YamlNode(new SourceLine(flag, 0), "", new Scalar(""));
    }

    public SourceLine place() {
        return place;
    }

    /** The key that this value, or the list that it is in, stands under. */
    public String key() {
        return key;
    }

    Content content() {
        return content;
    }

    YamlNode with(Content other) {
        return new YamlNode(place, key, other);
    }

    public YamlNode underKey(String other) {
        return new YamlNode(place, other, content);
    }

    /** Other text at the same place. */
    public YamlNode withText(String text) {
        return with(new Scalar(text));
    }

    /** A table's cell that stands for no value. It reads as {@code none}, and keeps its own text. */
    YamlNode asBlank() {
        return with(new Scalar("none", Optional.of(is("") ? "" : text())));
    }

    /** The text of a blank cell. */
    public Optional<String> blankCell() {
        return content instanceof Scalar scalar ? scalar.cell() : Optional.empty();
    }

    /** With a cell such as NA taken as that word. */
    public YamlNode asWord() {
        return blankCell().filter(cell -> !cell.isEmpty()).map(this::withText).orElse(this);
    }

    /** The value as a participant would read it: empty for {@code none}, unless a table's cell has that very word. */
    public String shown() {
        return blankCell().orElseGet(() -> is("none") || is("") ? "" : text());
    }

    public InputException error(String what, String cure) {
        return new InputException(key.isEmpty() ? place.toString() : place + ", " + key, what, cure);
    }

    public boolean isMapping() {
        return content instanceof Mapping;
    }

    public boolean isList() {
        return content instanceof Sequence;
    }

    /** Whether this is the given word, in any letter case. */
    public boolean is(String word) {
        return content instanceof Scalar scalar && scalar.text().strip().equalsIgnoreCase(word);
    }

    public Map<String, YamlNode> entries() {
        if (content instanceof Mapping mapping) {
            return Collections.unmodifiableMap(mapping.entries());
        }
        throw error("keys and values are expected here", "write 'key: value' lines, indented, with a space after ':'");
    }

    /** This mapping, once it is known to have no keys but these. */
    public YamlNode allow(String... keys) {
        return allow(List.of(keys));
    }

    public YamlNode allow(List<String> keys) {
        entries().forEach((name, value) -> {
            if (!keys.contains(name)) {
                String cure = name.contains(":") ? "put a space after the colon" : Spelling.suggest(name, keys);
                throw new InputException(value.place.toString(), "'" + name + "' is not a known key here", cure);
            }
        });
        return this;
    }

    /** The value of a key; {@code none} counts as absent, which is how a file removes what it inherits. */
    public Optional<YamlNode> find(String name) {
        return Optional.ofNullable(entries().get(name)).filter(value -> !value.is("none"));
    }

    public YamlNode get(String name) {
        return find(name).orElseThrow(() -> error("'" + name + "' is missing", "add it"));
    }

    /** The mapping under a key, with no keys but the given ones; an empty one if it is absent. */
    public YamlNode section(String name, String... keys) {
        return find(name)
                .map(value -> value.allow(keys))
                .orElseGet(() -> new YamlNode(place, name, new Mapping(Map.of())));
    }

    /** The values of the keys that the user named under a key, such as the stimuli. */
    public List<YamlNode> named(String name) {
        return find(name).stream()
                .flatMap(section -> section.entries().values().stream())
                .filter(value -> !value.is("none"))
                .toList();
    }

    /** The elements of a list. A single value counts as a list of one. */
    public List<YamlNode> list() {
        return content instanceof Sequence sequence ? sequence.elements() : List.of(this);
    }

    /** The elements of the list under a key; none if it is absent. */
    public List<YamlNode> list(String name) {
        return find(name).map(YamlNode::list).orElse(List.of());
    }

    public List<YamlNode> pair() {
        if (list().size() != 2) {
            throw error("two values are expected", "write them as [first, second]");
        }
        return list();
    }

    public String text() {
        if (!(content instanceof Scalar scalar)) {
            throw error("a single value is expected", "if this is text with ':', '{' or '[' in it, put it in quotes");
        }
        String text = scalar.text().replaceAll("^[\\s\\h]+|[\\s\\h]+$", "");
        if (text.isEmpty()) {
            throw error("the value is empty", "give one, in quotes if it starts with '#'");
        }
        return text;
    }

    /** The text as a name, in which letter case does not count. */
    public String word() {
        return text().toLowerCase(Locale.ROOT);
    }

    public String oneOf(Collection<String> words) {
        if (!words.contains(word())) {
            throw error("'" + text() + "' is not known here", Spelling.suggest(text(), words));
        }
        return word();
    }

    /** The constant that this names: {@code top-left} is {@code TOP_LEFT}. */
    public <E extends Enum<E>> E oneOf(Class<E> type) {
        E[] constants = type.getEnumConstants();
        List<String> words = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return constants[words.indexOf(oneOf(words))];
    }

    public boolean flag(String name, boolean usual) {
        return find(name).map(YamlNode::flag).orElse(usual);
    }

    /** The text as part of a column's name. */
    public String columnName() {
        if (!word().matches("[a-z][a-z0-9_]*")) {
            throw error("'" + text() + "' becomes part of a column's name", "use letters, digits and '_'");
        }
        return word();
    }

    /** Refuses any of these keys. */
    public void forbid(String why, String... keys) {
        Stream.of(keys).flatMap(name -> find(name).stream()).findFirst().ifPresent(given -> {
            throw given.error(why, "remove it");
        });
    }

    public boolean flag() {
        return List.of("true", "yes", "on").contains(oneOf(List.of("true", "false", "yes", "no", "on", "off")));
    }

    public Expression expression() {
        return Expression.read(text(), this::error);
    }

    public Calculation calculation(Vocabulary names) {
        return Calculation.of(text(), expression(), names, this::error);
    }

    /** A calculation that is true or false, and leaves nothing to chance. */
    public Calculation condition(Vocabulary names) {
        Calculation condition = calculation(names);
        if (condition.draws() || !condition.meaning().isCondition()) {
            throw error(
                    "'" + text() + "' is not a condition",
                    condition.draws()
                            ? "give the draw a name under 'random', and test that"
                            : "compare it with something, as in 'set_size > 2'");
        }
        return condition;
    }

    public double number(double min, double max) {
        Quantity given = Quantity.of(this);
        if (given.unit() != Unit.NONE) {
            throw error("'" + text() + "' is not a number", "write digits, with no unit");
        }
        return within(given.value(), min, max, "");
    }

    public int integer(int min, int max) {
        double value = number(min, max);
        if (value != Math.rint(value)) {
            throw error(text() + " is not a whole number", "round it");
        }
        return (int) value;
    }

    public double within(double value, double min, double max, String unit) {
        if (!(value >= min && value <= max)) {
            throw error(
                    text() + " is out of range",
                    "use a value from " + Decimals.exact(min) + " to " + Decimals.exact(max) + unit);
        }
        return value;
    }
}
