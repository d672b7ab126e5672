package memwheel.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.Spelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Whole-tree rewrites: inheritance, variables, and the form in which a session stores a file. */
public final class Trees {
    private static final Pattern VARIABLE = Pattern.compile("\\$[A-Za-z_]\\w*");

    private static final int MAX_NESTING = 8;
    private static final int MAX_SUBSTITUTIONS = 10_000;

    private Trees() {}

    /** Lays one file over another. Entries of a top-level section are replaced whole; its other entries stay. */
    public static Node overlay(Node base, Node over) {
        Map<String, Node> sections = new LinkedHashMap<>(base.entries());
        over.entries().forEach((key, section) -> sections.merge(key, section, Trees::overlaySection));
        return over.with(new Node.Mapping(sections));
    }

    private static Node overlaySection(Node base, Node over) {
        if (!base.isMapping() || !over.isMapping()) {
            return over;
        }
        Map<String, Node> entries = new LinkedHashMap<>(base.entries());
        entries.putAll(over.entries());
        return over.with(new Node.Mapping(entries));
    }

    public static Node without(Node mapping, String... keys) {
        Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
        List.of(keys).forEach(entries::remove);
        return mapping.with(new Node.Mapping(entries));
    }

    /** Replaces each value of the form {@code $name}. A replacement keeps its own place, where it can be mended. */
    public static Node substitute(Node tree, Map<String, Node> variables) {
        return substitute(tree, variables, new int[] {MAX_SUBSTITUTIONS}, 0);
    }

    private static Node substitute(Node tree, Map<String, Node> variables, int[] allowance, int depth) {
        return mapScalars(tree, scalar -> {
            if (scalar.is("") || !VARIABLE.matcher(scalar.text()).matches()) {
                return scalar;
            }
            String name = scalar.word().substring(1);
            Node value = variables.get(name);
            if (value == null) {
                throw scalar.error(
                        scalar.text() + " is not set, under 'variables' or in every level of a condition",
                        variables.isEmpty() ? "set it there" : Spelling.suggest(name, variables.keySet()));
            }
            if (depth > MAX_NESTING || allowance[0]-- == 0) {
                throw scalar.error("variables refer to each other without end", "give " + scalar.text() + " a value");
            }
            return substitute(new Node(value.place(), scalar.key(), value.content()), variables, allowance, depth + 1);
        });
    }

    /** The first value whose text holds this, or else the tree itself, as the place for an error about it. */
    public static Node firstWith(Node tree, String text) {
        return scalars(tree)
                .filter(value -> !value.is("") && value.text().contains(text))
                .findFirst()
                .orElse(tree);
    }

    /** Every single value in a tree. */
    public static Stream<Node> scalars(Node tree) {
        if (tree.isMapping()) {
            return tree.entries().values().stream().flatMap(Trees::scalars);
        }
        return tree.isList() ? tree.list().stream().flatMap(Trees::scalars) : Stream.of(tree);
    }

    public static Node mapScalars(Node tree, UnaryOperator<Node> change) {
        if (tree.isList()) {
            return tree.with(new Node.Sequence(
                    tree.list().stream().map(e -> mapScalars(e, change)).toList()));
        } else if (tree.isMapping()) {
            Map<String, Node> entries = new LinkedHashMap<>();
            tree.entries().forEach((key, value) -> entries.put(key, mapScalars(value, change)));
            return tree.with(new Node.Mapping(entries));
        }
        return change.apply(tree);
    }

    /** The tree as JSON, with every value as the text that was typed. */
    public static JsonNode toJson(Node tree) {
        if (tree.content() instanceof Node.Scalar scalar) {
            return JsonNodeFactory.instance.stringNode(scalar.text());
        } else if (tree.isList()) {
            ArrayNode array = JsonNodeFactory.instance.arrayNode();
            tree.list().forEach(element -> array.add(toJson(element)));
            return array;
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        tree.entries().forEach((key, value) -> object.set(key, toJson(value)));
        return object;
    }

    /** Undoes {@link #toJson}. The lines of the original are not known, so each value is placed on the first. */
    public static Node fromJson(JsonNode json, String file) {
        return fromJson(json, new Place(file, 1), "");
    }

    private static Node fromJson(JsonNode json, Place place, String key) {
        if (json.isArray()) {
            return new Node(
                    place,
                    key,
                    new Node.Sequence(
                            json.valueStream().map(e -> fromJson(e, place, key)).toList()));
        } else if (json.isObject()) {
            Map<String, Node> entries = new LinkedHashMap<>();
            json.forEachEntry((name, value) -> entries.put(name, fromJson(value, place, name)));
            return new Node(place, key, new Node.Mapping(entries));
        }
        return new Node(place, key, new Node.Scalar(json.asString("")));
    }
}
