package memwheel.io.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.io.matlab.MatObjectStore.SavedObject;
import memwheel.io.matlab.MatValue.CellArray;
import memwheel.io.matlab.MatValue.Numbers;
import memwheel.io.matlab.MatValue.Other;
import memwheel.io.matlab.MatValue.Struct;
import memwheel.io.matlab.MatValue.Text;
import org.jspecify.annotations.Nullable;

/**
 * Turns a MATLAB file's objects into plain values: a table into a struct of its columns, and a string or categorical
 * array into text. An object of any other class, or one that is not laid out as expected, is only named.
 */
final class MatObjects {
    /** The first element of a uint32 column that stands for objects. */
    static final long REFERENCE_MARK = 0xDD000000L;

    /** A struct with this field stands for members of an enumeration. */
    static final String ENUMERATION_MARK = "EnumerationInstanceTag";

    private static final Other UNREADABLE = new Other("object, damaged or of an unknown layout");
    private static final int STRING_VERSION = 1;
    private static final long MISSING_STRING = -1;

    private final MatObjectStore.Cells cells;
    private final Map<SavedObject, MatValue> decoded = new HashMap<>();
    private @Nullable List<SavedObject> saved;

    MatObjects(MatObjectStore.Cells cells) {
        this.cells = cells;
    }

    /** @param reference the mark, the number of dimensions, their sizes, the number of each object, and their class */
    MatValue value(long[] reference, int depth) {
        try {
            int first = 2 + Math.toIntExact(reference[1]);
            int count = reference.length - first - 1;
            if (count == 0) {
                return new Other("empty array of objects");
            }
            SavedObject object = saved().get(Math.toIntExact(reference[first]));
            return count == 1 ? once(object, depth) : new Other(object.className() + " array");
        } catch (RuntimeException e) {
            // Damage shows as whatever exception its bytes happen to cause, and the other variables are still good.
            return UNREADABLE;
        }
    }

    private List<SavedObject> saved() {
        if (saved == null) {
            // If the index is damaged, it is not tried again for every object.
            saved = List.of();
            saved = MatObjectStore.objectsIn(cells);
        }
        return saved;
    }

    /** An object is unreadable until it has been read, which ends the descent into one that holds itself. */
    private MatValue once(SavedObject object, int depth) {
        MatValue value = decoded.putIfAbsent(object, UNREADABLE);
        if (value == null) {
            value = decode(object, depth);
            decoded.put(object, value);
        }
        return value;
    }

    private MatValue decode(SavedObject object, int depth) {
        Map<String, Integer> stored = object.properties();
        Function<String, MatValue> property =
                name -> stored.containsKey(name) ? cells.value(stored.get(name), depth) : Numbers.EMPTY;
        return switch (object.className()) {
            case "string" -> strings(cells.integers(Objects.requireNonNull(stored.get("any"))));
            case "categorical" -> categories(words(property.apply("categoryNames")), property.apply("codes"));
            case "table" -> {
                List<String> rowNames = words(property.apply("rownames"));
                yield table(
                        words(property.apply("varnames")),
                        property.apply("data"),
                        property.apply("nrows"),
                        rowNames.isEmpty() ? Map.of() : Map.of("Row", new Text(rowNames)));
            }
            case "timetable" ->
                timetable(((Struct) property.apply("any")).elements().get(0));
            default -> new Other(object.className());
        };
    }

    /** A version, the number of dimensions, their sizes, each string's length, and then all their UTF-16 units. */
    private static MatValue strings(long[] packed) {
        if (packed[0] != STRING_VERSION) {
            return UNREADABLE;
        }
        int lengths = 2 + Math.toIntExact(packed[1]);
        int end = lengths + Math.toIntExact(Arrays.stream(packed, 2, lengths).reduce(1, Math::multiplyExact));
        ByteBuffer bytes =
                ByteBuffer.allocate(Long.BYTES * (packed.length - end)).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().put(packed, end, packed.length - end);
        CharBuffer units = bytes.asCharBuffer();
        List<String> strings = new ArrayList<>();
        for (int at = lengths; at < end; at++) {
            int length = packed[at] == MISSING_STRING ? 0 : Math.toIntExact(packed[at]);
            strings.add(units.subSequence(0, length).toString());
            units.position(units.position() + length);
        }
        return text(Math.toIntExact(packed[2]), strings);
    }

    /** Codes count from 1, and 0 is {@code <undefined>}. */
    private static MatValue categories(List<String> names, MatValue codes) {
        if (!(codes instanceof Numbers numbers)) {
            return new Other("categorical, " + codes.describe());
        }
        return text(
                numbers.rows(),
                IntStream.range(0, numbers.size())
                        .map(i -> (int) numbers.element().applyAsDouble(i))
                        .mapToObj(code -> code == 0 ? "" : names.get(code - 1))
                        .toList());
    }

    /** A matrix of words, given down its columns, is the same as a cell array of them. */
    private static MatValue text(int rows, List<String> words) {
        if (words.isEmpty()) {
            return Numbers.EMPTY;
        }
        return rows == 1 || rows == words.size()
                ? new Text(words)
                : new CellArray(words.stream()
                        .<MatValue>map(word -> new Text(List.of(word)))
                        .toList());
    }

    private static MatValue timetable(Map<String, MatValue> fields) {
        Function<String, MatValue> field = name -> Objects.requireNonNull(fields.get(name));
        return table(
                words(field.apply("varNames")),
                field.apply("data"),
                field.apply("numRows"),
                Map.of(words(field.apply("dimNames")).get(0), new Other("row times")));
    }

    /** @param rowLabels the rows' names or times, if there are any */
    private static MatValue table(List<String> names, MatValue data, MatValue height, Map<String, MatValue> rowLabels) {
        List<MatValue> variables = data.isEmpty() ? List.of() : ((CellArray) data).cells();
        if (variables.size() != names.size()) {
            return UNREADABLE;
        }
        int rows = height.isEmpty() ? 0 : (int) ((Numbers) height).element().applyAsDouble(0);
        Map<String, MatValue> columns = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            List<MatValue> parts = split(variables.get(i), rows);
            List<String> headers = IntStream.rangeClosed(1, parts.size())
                    .mapToObj(part -> name + "_" + part)
                    .toList();
            if (parts.size() == 1) {
                columns.put(name, parts.get(0));
            } else if (headers.stream().anyMatch(names::contains)) {
                columns.put(name, new Other("several columns, whose names are taken"));
            } else {
                IntStream.range(0, parts.size()).forEach(part -> columns.put(headers.get(part), parts.get(part)));
            }
        }
        rowLabels.forEach(columns::putIfAbsent);
        return new Struct(List.of(columns), "table");
    }

    /** The columns of a variable of text or cells. A matrix of numbers knows its own shape, and stays whole. */
    private static List<MatValue> split(MatValue variable, int rows) {
        if (rows == 0 || variable instanceof Numbers || variable.length() <= rows) {
            return List.of(variable);
        }
        return IntStream.range(0, variable.length() / rows)
                .<MatValue>mapToObj(column -> variable instanceof Text text
                        ? new Text(text.rows().subList(column * rows, (column + 1) * rows))
                        : new CellArray(((CellArray) variable).cells().subList(column * rows, (column + 1) * rows)))
                .toList();
    }

    /** The words of a cell array or a string array. */
    private static List<String> words(MatValue value) {
        if (value instanceof CellArray array) {
            return array.cells().stream()
                    .map(cell -> String.join("", words(cell)))
                    .toList();
        }
        return value.isEmpty() ? List.of() : ((Text) value).rows();
    }
}
