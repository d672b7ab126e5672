package memwheel.running.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Whole-tree rewrites: inheritance, and the form in which a session stores a file. */
public final class YamlTrees {

    /** The key under which a cell such as NA is stored. No key of a file has a capital. */
    private static final String BLANK_CELL = "Blank";

    private YamlTrees() {}

    /** Lays one file over another. Entries of a top-level section are replaced whole; its other entries stay. */
    public static YamlNode overlay(YamlNode base, YamlNode over) {
        Map<String, YamlNode> sections = new LinkedHashMap<>(base.entries());
        over.entries().forEach((key, section) -> sections.merge(key, section, YamlTrees::overlaySection));
        return over.with(new YamlNode.Mapping(sections));
    }

    private static YamlNode overlaySection(YamlNode base, YamlNode over) {
        if (!base.isMapping() || !over.isMapping()) {
            return over;
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>(base.entries());
        entries.putAll(over.entries());
        return over.with(new YamlNode.Mapping(entries));
    }

    public static YamlNode without(YamlNode mapping, String... keys) {
        Map<String, YamlNode> entries = new LinkedHashMap<>(mapping.entries());
        List.of(keys).forEach(entries::remove);
        return mapping.with(new YamlNode.Mapping(entries));
    }

    /** A mapping with one entry added or replaced. */
    public static YamlNode with(YamlNode mapping, String key, YamlNode value) {
        Map<String, YamlNode> entries = new LinkedHashMap<>(mapping.entries());
        entries.put(key, value.underKey(key));
        return mapping.with(new YamlNode.Mapping(entries));
    }

    /** The first value whose text holds this, or else the tree itself, as the place for an error about it. */
    public static YamlNode firstWith(YamlNode tree, String text) {
        return scalars(tree)
                .filter(value -> !value.is("") && value.text().contains(text))
                .findFirst()
                .orElse(tree);
    }

    /** Every single value in a tree. */
    public static Stream<YamlNode> scalars(YamlNode tree) {
        if (tree.isMapping()) {
            return tree.entries().values().stream().flatMap(YamlTrees::scalars);
        }
        return tree.isList() ? tree.list().stream().flatMap(YamlTrees::scalars) : Stream.of(tree);
    }

    public static YamlNode mapScalars(YamlNode tree, UnaryOperator<YamlNode> change) {
        if (tree.isList()) {
            return tree.with(new YamlNode.Sequence(
                    tree.list().stream().map(e -> mapScalars(e, change)).toList()));
        } else if (tree.isMapping()) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            tree.entries().forEach((key, value) -> entries.put(key, mapScalars(value, change)));
            return tree.with(new YamlNode.Mapping(entries));
        }
        return change.apply(tree);
    }

    /** The tree as JSON, with every value as the text that was typed. */
    public static JsonNode toJson(YamlNode tree) {
        if (tree.content() instanceof YamlNode.Scalar scalar) {
            return scalar.cell()
                    .filter(text -> !text.isEmpty())
                    .<JsonNode>map(text -> JsonNodeFactory.instance.objectNode().put(BLANK_CELL, text))
                    .orElseGet(() -> JsonNodeFactory.instance.stringNode(scalar.text()));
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
    public static YamlNode fromJson(JsonNode json, String file) {
        return fromJson(json, new SourceLine(file, 1), "");
    }

    private static YamlNode fromJson(JsonNode json, SourceLine place, String key) {
        if (json.isArray()) {
            return new YamlNode(
                    place,
                    key,
                    new YamlNode.Sequence(
                            json.valueStream().map(e -> fromJson(e, place, key)).toList()));
        } else if (json.has(BLANK_CELL)) {
            return fromJson(json.get(BLANK_CELL), place, key).asBlank();
        } else if (json.isObject()) {
            Map<String, YamlNode> entries = new LinkedHashMap<>();
            json.forEachEntry((name, value) -> entries.put(name, fromJson(value, place, name)));
            return new YamlNode(place, key, new YamlNode.Mapping(entries));
        }
        return new YamlNode(place, key, new YamlNode.Scalar(json.asString("")));
    }

    /** Every mapping in a tree. */
    public static Stream<YamlNode> mappings(YamlNode tree) {
        if (tree.isMapping()) {
            return Stream.concat(
                    Stream.of(tree), tree.entries().values().stream().flatMap(YamlTrees::mappings));
        }
        return tree.isList() ? tree.list().stream().flatMap(YamlTrees::mappings) : Stream.empty();
    }

    /** An empty mapping at a value's place. */
    public static YamlNode mapping(YamlNode at) {
        return at.with(new YamlNode.Mapping(Map.of()));
    }
}
