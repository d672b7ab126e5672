package memwheel.running.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML into {@link YamlNode}s, within limits that no real file comes near. */
public final class YamlFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;

    /** Each alias counts as all the values that it stands for, which bounds what nested aliases expand to. */
    private static final int MAX_VALUES = 100_000;

    /** A line's indentation and its key, if it has one. */
    private static final Pattern LINE_START = Pattern.compile("(?m)^[\\h-]*(\\w+:\\h+)?");

    private static final Pattern CALL = Pattern.compile("[a-z]{2}\\(");

    private record Anchored(YamlNode node, int values) {}

    private final String file;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private YamlFile(String file, String text) {
        this.file = file;
        this.events =
                new Parse(LoadSettings.builder().build()).parseString(text).iterator();
    }

    public static YamlNode read(Path path) {
        return read(path, guessed -> {});
    }

    /**
     * The same, for a file whose names matter.
     *
     * @param warnings told of each title or name whose letters had to be guessed
     */
    public static YamlNode read(Path path, Consumer<String> warnings) {
        TextFile file = TextFile.read(path, MAX_BYTES);
        // Text that was copied from a web page has no-break spaces where YAML needs plain ones.
        YamlNode root = parse(
                path.toString(),
                LINE_START
                        .matcher(file.text())
                        .replaceAll(start -> start.group().replace('\u00A0', ' ')));
        if (file.encodingGuessed()) {
            YamlTrees.scalars(root).forEach(node -> checkGuessedLetters(node, warnings));
        }
        return root;
    }

    /** Parses text; {@code file} is its name in errors. */
    public static YamlNode parse(String file, String text) {
        try {
            return new YamlFile(file, text).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
            throw new InputException(
                    new SourceLine(file, line).toString(),
                    "this is not valid YAML (" + e.getProblem().strip() + ")",
                    "on this line and the one before, indent with spaces and not tabs, close each bracket,"
                            + " and put text that holds ':' or '#' in quotes",
                    e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InputException(file, "this is not a text file of YAML", "save it as plain text in UTF-8", e);
        }
    }

    /**
     * Legacy code pages agree on ASCII and on the degree sign, and on little else. A wrong guess does little harm in a title
     * or a name, but would in what a participant reads.
     */
    static void checkGuessedLetters(YamlNode node, Consumer<String> warnings) {
        if (node.content() instanceof YamlNode.Scalar scalar
                && scalar.text().chars().anyMatch(c -> c > 127 && c != '°' && c != '\u00A0')) {
            if (!List.of("title", "name").contains(node.key())) {
                throw node.error("the file is not in Unicode, so these letters are uncertain", "save it as UTF-8");
            }
            warnings.accept(node.error(
                            "the file is not in Unicode, so this was read as " + CellText.quoted(scalar.text()),
                            "if that is wrong, save it as UTF-8")
                    .getMessage());
        }
    }

    private YamlNode document() {
        List<YamlNode> documents = new ArrayList<>();
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                YamlNode document = node(start, "", placeOf(start), 0);
                if (!document.is("")) {
                    documents.add(document);
                }
            }
        }
        if (documents.isEmpty()) {
            throw new InputException(file, "the file is empty", "start from one of the bundled files");
        } else if (documents.size() > 1) {
            throw documents.get(1).error("a second document starts here", "remove the '---' before it");
        }
        return documents.get(0);
    }

    private YamlNode node(NodeEvent event, String key, SourceLine place, int depth) {
        int before = values++;
        if (depth > MAX_DEPTH || values > MAX_VALUES) {
            throw new InputException(
                    place.toString(),
                    "the file is past the limit of " + MAX_DEPTH + " levels or " + MAX_VALUES + " values",
                    "use less nesting and fewer aliases");
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new InputException(place.toString(), "this alias has no anchor before it", "define it with '&'");
            }
            values += anchored.values();
            return new YamlNode(place, key, anchored.node().content());
        }
        YamlNode node = new YamlNode(place, key, content(event, key, depth));
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
        return node;
    }

    private YamlNode.Content content(NodeEvent event, String key, int depth) {
        if (event instanceof ScalarEvent scalar) {
            return new YamlNode.Scalar(scalar.getValue());
        } else if (event instanceof MappingStartEvent) {
            return mapping(depth);
        }
        List<YamlNode> elements = new ArrayList<>();
        for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
            YamlNode element = node((NodeEvent) next, key, placeOf(next), depth + 1);
            int last = elements.size() - 1;
            if (last >= 0 && isCut(elements.get(last), element) && ((SequenceStartEvent) event).isFlow()) {
                elements.set(last, joined(elements.get(last), element));
            } else {
                elements.add(element);
            }
        }
        return new YamlNode.Sequence(List.copyOf(elements));
    }

    private YamlNode.Mapping mapping(int depth) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        List<YamlNode> merged = new ArrayList<>();
        YamlNode last = null;
        for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
            YamlNode name = node((NodeEvent) next, "", placeOf(next), depth + 1);
            YamlNode value = node((NodeEvent) events.next(), name.word(), name.place(), depth + 1);
            if (last != null && value.is("") && isCut(last, name)) {
                last = joined(last, name);
                entries.put(last.key(), last);
                continue;
            }
            last = value;
            if (name.is("<<")) {
                merged.addAll(value.list());
                continue;
            }
            YamlNode earlier = entries.put(name.word(), value);
            if (earlier != null) {
                throw value.error(
                        "this key is already on line " + earlier.place().line(), "keep one of the two");
            }
        }
        merged.forEach(source -> source.entries().forEach(entries::putIfAbsent));
        return new YamlNode.Mapping(entries);
    }

    /** Within braces or square brackets YAML ends a value at any comma, even at that of {@code normal(0, 5)}. */
    private static boolean isCut(YamlNode value, YamlNode rest) {
        return value.content() instanceof YamlNode.Scalar start
                && rest.content() instanceof YamlNode.Scalar
                && CALL.matcher(start.text()).find()
                && start.text()
                                .chars()
                                .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                .sum()
                        > 0;
    }

    private static YamlNode joined(YamlNode value, YamlNode rest) {
        return value.withText(value.text() + ", " + rest.text());
    }

    private SourceLine placeOf(Event event) {
        return new SourceLine(
                file, event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1));
    }
}
