package memwheel.io.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.files.table.NotATrialTable;
import memwheel.files.table.RawColumn;
import memwheel.files.table.RawTable;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOptions;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * JSON or JSON Lines as a table, with an object for each row. The objects may lie at the top, as jsPsych and JATOS save
 * them, or deeper, and then take the fields that lie around them.
 */
final class JsonTable {
    private static final int MAX_CHARACTERS = 100 << 20;
    private static final int MOST_DEPTH = 6;
    /** Fewer rows than this are no session. */
    private static final int LEAST_TRIALS = 10;
    /** A longer field is not repeated on each of the rows within its object. */
    private static final int LONGEST_INHERITED = 1000;

    private static final Pattern PART_OF_SESSION = Pattern.compile("(?i).*(block|session|run|phase|practice).*");
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /**
     * @param around the cells of the objects that hold it
     * @param list the name or number of the list that it lies in, where there are several side by side
     */
    private record Row(JsonNode object, Map<String, String> around, String list) {}

    private final String source;
    private final ReadingOptions options;
    private final ReadingLog log;

    JsonTable(String source, ReadingOptions options, ReadingLog log) {
        this.source = source;
        this.options = options;
        this.log = log;
    }

    /** The JSON in a cell, or nothing if it holds none. */
    static JsonNode parsed(String cell) {
        try {
            return MAPPER.readTree(cell);
        } catch (JacksonException notJson) {
            return MAPPER.missingNode();
        }
    }

    static String cell(JsonNode value) {
        return value.isContainer()
                ? value.toString()
                : value.isNull() ? "" : CsvFile.guard(CellText.trim(value.asString()));
    }

    RawTable read(String text) {
        List<JsonNode> roots = roots(text);
        List<Row> level = new ArrayList<>();
        for (int i = 0; i < roots.size(); i++) {
            JsonNode root = roots.get(i);
            boolean listsOfRows =
                    roots.size() == 1 && root.isArray() && root.valueStream().allMatch(JsonNode::isArray);
            for (int j = 0; j < (listsOfRows ? root.size() : 1); j++) {
                String list = root.isArray() ? Integer.toString(i + j + 1) : "";
                objectsIn(listsOfRows ? root.get(j) : root)
                        .forEach(object -> level.add(new Row(object, Map.of(), list)));
            }
        }
        List<List<Row>> levels = Stream.iterate(level, rows -> !rows.isEmpty(), this::within)
                .limit(MOST_DEPTH)
                .toList();
        return table(levels.stream()
                .filter(this::areTrials)
                .findFirst()
                .or(() -> levels.stream()
                        .max(Comparator.<List<Row>>comparingInt(rows -> Math.min(rows.size(), LEAST_TRIALS))
                                .thenComparingLong(rows -> rows.stream()
                                        .flatMap(row -> row.object.propertyNames().stream())
                                        .distinct()
                                        .count())))
                .orElseThrow(() -> NotATrialTable.error(
                        source, "this JSON holds no objects", "save an object for each trial, or a CSV file")));
    }

    /** A last line that breaks off is what a closed browser leaves of JSON Lines. */
    private List<JsonNode> roots(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new InputException(
                    source, "JSON has a limit of " + (MAX_CHARACTERS >> 20) + " MB", "split it, or save it as CSV");
        }
        List<JsonNode> roots = new ArrayList<>();
        int line = 0;
        try (JsonParser parser = MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                boolean isObject = parser.isExpectedStartObjectToken();
                line = isObject ? parser.currentTokenLocation().getLineNr() : 0;
                roots.add(unquoted(MAPPER.readTree(parser)));
                line = 0;
            }
        } catch (JacksonException e) {
            if (roots.isEmpty()
                    || text.stripTrailing().endsWith("}")
                    || line != text.stripTrailing().lines().count()) {
                throw new InputException(
                        source
                                + (e.getLocation() == null
                                        ? ""
                                        : ", line " + e.getLocation().getLineNr()),
                        "the JSON is damaged or cut off ("
                                + e.getOriginalMessage().lines().findFirst().orElse("") + ")",
                        "mend it there, or save it again",
                        e);
            }
            log.warn("line " + line + ", the last, is cut off and was dropped");
            log.drop("cut off");
        }
        return roots;
    }

    /** Servers often keep a whole session as one string. */
    private static JsonNode unquoted(JsonNode root) {
        objectsIn(root)
                .forEach(object -> object.properties().stream()
                        .filter(field -> field.getValue().isString()
                                && field.getValue().asString().length() > LONGEST_INHERITED
                                && FileFormat.isJson(field.getValue().asString()))
                        .forEach(field -> field.setValue(parsed(field.getValue().asString()))));
        return root;
    }

    private boolean areTrials(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.object.propertyStream())
                .anyMatch(field -> field.getValue().isValueNode()
                        && (field.getKey().equals("trial_type") || options.knowsAnswer(field.getKey())));
    }

    private static Stream<JsonNode> objectsIn(JsonNode node) {
        return node.isArray()
                ? node.valueStream().flatMap(JsonTable::objectsIn)
                : Stream.of(node).filter(JsonNode::isObject);
    }

    /** The rows that lie one step deeper. */
    private List<Row> within(List<Row> parents) {
        boolean apart = parents.stream().map(Row::list).distinct().count() > 1;
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < parents.size(); i++) {
            Row parent = withNamedCells(parents.get(i));
            String list =
                    apart || parents.size() == 1 || isPartOfSession(parent) ? parent.list : Integer.toString(i + 1);
            List<JsonNode> transposed = transposed(parent.object);
            if (!transposed.isEmpty()) {
                Map<String, String> around = around(parent, transposed.get(0)::has);
                transposed.forEach(object -> rows.add(new Row(object, around, list)));
                continue;
            }
            List<String> holders = holders(parent.object);
            Map<String, String> around = around(parent, holders::contains);
            for (String holder : holders) {
                Map<String, String> keyed = new LinkedHashMap<>(around);
                boolean isPart =
                        PART_OF_SESSION.matcher(String.join(" ", holders)).matches();
                if (holders.size() > 1 && isPart) {
                    keyed.put("part", holder);
                }
                objectsIn(parent.object.get(holder))
                        .forEach(object ->
                                rows.add(new Row(object, keyed, holders.size() > 1 && !isPart ? holder : list)));
            }
        }
        return rows;
    }

    /** Pandas' "split" has the names once, in {@code columns}, and a list of cells for each row in {@code data}. */
    private Row withNamedCells(Row row) {
        JsonNode columns = row.object.path("columns");
        JsonNode data = row.object.path("data");
        if (!columns.isArray()
                || data.isEmpty()
                || !data.valueStream().allMatch(cells -> cells.isArray() && cells.size() == columns.size())) {
            return row;
        }
        List<String> names = columns.valueStream().map(JsonTable::cell).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw new InputException(source, "two of its columns have one name", "rename one");
        }
        ObjectNode named =
                MAPPER.createObjectNode().setAll((ObjectNode) row.object).without(List.of("columns", "index"));
        ArrayNode objects = named.putArray("data");
        for (JsonNode cells : data) {
            ObjectNode object = objects.addObject();
            IntStream.range(0, names.size()).forEach(i -> object.set(names.get(i), cells.get(i)));
        }
        return new Row(named, row.around, row.list);
    }

    private static boolean isPartOfSession(Row row) {
        return row.object
                .propertyStream()
                .anyMatch(field -> field.getValue().isValueNode()
                        && PART_OF_SESSION.matcher(field.getKey()).matches());
    }

    /** The field that holds the most objects, with any others whose objects have the same fields. */
    private static List<String> holders(JsonNode parent) {
        Function<String, Set<String>> fields = name -> objectsIn(parent.get(name))
                .flatMap(object -> object.propertyNames().stream())
                .collect(Collectors.toSet());
        Set<String> largest = parent.propertyNames().stream()
                // Pandas' "table" describes its columns there.
                .filter(name -> !name.equals("schema"))
                .max(Comparator.comparingLong(name -> size(parent.get(name))))
                .map(fields)
                .orElse(Set.of());
        return parent.propertyNames().stream()
                .filter(name -> !largest.isEmpty() && fields.apply(name).equals(largest))
                .toList();
    }

    private static long size(JsonNode node) {
        return (node.isObject() ? 1 : 0)
                + node.valueStream().mapToLong(JsonTable::size).sum();
    }

    /** The rows of an object whose fields are columns: lists, or objects by row number as pandas writes them. */
    private static List<JsonNode> transposed(JsonNode object) {
        Predicate<JsonNode> isColumn = value -> (value.isArray() || value.has("0") || value.has("1"))
                && value.valueStream().noneMatch(JsonNode::isObject);
        int length = object.valueStream()
                .filter(isColumn)
                .mapToInt(JsonNode::size)
                .max()
                .orElse(0);
        Map<String, Iterator<JsonNode>> columns = new LinkedHashMap<>();
        object.propertyStream()
                .filter(field ->
                        isColumn.test(field.getValue()) && field.getValue().size() == length)
                .forEach(field -> columns.put(field.getKey(), field.getValue().iterator()));
        boolean holdsMore = object.valueStream().anyMatch(value -> size(value) > length);
        return Stream.<JsonNode>generate(() -> {
                    ObjectNode row = MAPPER.createObjectNode();
                    columns.forEach((name, values) -> row.set(name, values.next()));
                    return row;
                })
                .limit(holdsMore ? 0 : length)
                .toList();
    }

    private static Map<String, String> around(Row parent, Predicate<String> opened) {
        Map<String, String> cells = new LinkedHashMap<>(parent.around);
        parent.object
                .propertyStream()
                .filter(field -> !opened.test(field.getKey()))
                .forEach(field -> cells.put(field.getKey(), cell(field.getValue())));
        cells.values().removeIf(cell -> cell.length() > LONGEST_INHERITED);
        return cells;
    }

    private RawTable table(List<Row> rows) {
        Set<String> names = new LinkedHashSet<>();
        for (Row row : rows) {
            names.addAll(row.around.keySet());
            names.addAll(row.object.propertyNames());
        }
        RawTable.checkSize(source, rows.size(), names.size());
        List<RawColumn> columns = new ArrayList<>();
        names.forEach(name -> columns.add(column(
                name,
                rows,
                row -> row.object.has(name) ? cell(row.object.get(name)) : row.around.getOrDefault(name, ""))));
        RawTable table = NestedCells.expanded(new RawTable(
                source,
                "JSON",
                columns,
                IntStream.rangeClosed(1, rows.size()).boxed().toList()));
        long lists = rows.stream().map(Row::list).distinct().count();
        boolean hasId = options.gives("id")
                || table.columns().stream()
                        .anyMatch(column -> ColumnNames.roleOf(column).equals(Optional.of(ColumnRole.ID)));
        if (hasId || lists < 2 || rows.size() < LEAST_TRIALS * lists) {
            return table;
        }
        log.warn(
                "each of its " + lists
                        + " lists was taken as a participant; if they are not, give --column id=SOURCE, or --column id= for one person");
        return table.with(List.of(column("id", rows, row -> CsvFile.guard(row.list))));
    }

    private static RawColumn column(String name, List<Row> rows, Function<Row, String> cell) {
        RawColumn column = new RawColumn(name);
        rows.stream().map(cell).forEach(column::add);
        return column;
    }
}
