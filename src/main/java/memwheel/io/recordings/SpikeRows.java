package memwheel.io.recordings;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Separator;
import memwheel.files.Separator.Row;
import memwheel.files.TextFile;
import memwheel.io.formats.FileFormats;
import memwheel.io.formats.TableFinder;
import memwheel.io.matlab.MatColumns;
import memwheel.io.matlab.MatValue;
import memwheel.io.table.CellText;
import org.jspecify.annotations.Nullable;

/** The rows of a file of spikes, one at a time, since a session can have ten million. */
final class SpikeRows {

    /** Takes the header, and returns what takes each row after it. */
    @FunctionalInterface
    interface Sink {
        RowSink begin(List<String> header);
    }

    @FunctionalInterface
    interface RowSink {
        void accept(long number, List<String> cells);
    }

    private SpikeRows() {}

    static void read(Path file, Sink sink) {
        FileFormats.Kind kind = FileFormats.kindOf(file);
        switch (kind) {
            case TEXT -> text(file, sink);
            case MATLAB_5, MATLAB_7_3 -> matlab(file, FileFormats.variables(file, kind), sink);
            case XLSX ->
                throw new InputException(
                        file.toString(), "this is a workbook or an archive", "give a CSV or .mat file");
        }
    }

    private static void text(Path file, Sink sink) {
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader text = TextFile.stream(bytes)) {
            Iterator<Row> rows =
                    Separator.of(text).rows(text).filter(row -> extent(row) > 0).iterator();
            List<Row> head = new ArrayList<>();
            while (head.size() < TableFinder.HEAD_ROWS && rows.hasNext()) {
                head.add(rows.next());
            }
            RowSink body = begin(file, head, sink);
            rows.forEachRemaining(row -> body.accept(row.line(), row.cells()));
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            throw new InputException(
                    file.toString(),
                    Files.exists(file) ? "the file is damaged or cannot be read" : "there is no such file",
                    "give a CSV or .mat file",
                    e);
        }
    }

    /** The header is the first row that is as wide as the table, since a title is narrower. */
    private static RowSink begin(Path file, List<Row> head, Sink sink) {
        int width = head.isEmpty() ? 0 : extent(head.get(head.size() - 1));
        int first = IntStream.range(0, head.size())
                .filter(i -> extent(head.get(i)) >= Math.max(2, width))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file.toString(), "no row names the columns", "see docs/spikes.md for the layout"));
        // R's write.table starts every row with its number, and gives those no header.
        boolean rowNames = first > 0
                && extent(head.get(first - 1)) == width - 1
                && names(head.get(first - 1)).noneMatch(CellText::isNumber)
                && names(head.get(first)).limit(1).allMatch("1"::equals);
        int header = rowNames ? first - 1 : first;
        RowSink body = sink.begin(Stream.concat(rowNames ? Stream.of("") : Stream.empty(), names(head.get(header)))
                .toList());
        head.subList(header + 1, head.size()).forEach(row -> body.accept(row.line(), row.cells()));
        return body;
    }

    /** NumPy starts its header with {@code #}. */
    private static Stream<String> names(Row header) {
        return header.cells().stream().map(cell -> CellText.trim(cell.startsWith("# ") ? cell.substring(2) : cell));
    }

    /** The number of cells up to the last filled one. */
    private static int extent(Row row) {
        int extent = row.cells().size();
        while (extent > 0 && row.cells().get(extent - 1).isBlank()) {
            extent--;
        }
        return extent;
    }

    /** Each vector is a column. The matrix {@code counts} has a column for each unit, which {@code region} may place. */
    private static void matlab(Path file, Map<String, MatValue> variables, Sink sink) {
        Map<String, MatValue> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(
                variables.size() == 1
                                && variables.values().iterator().next() instanceof MatValue.Struct struct
                                && struct.elements().size() == 1
                        ? struct.elements().get(0)
                        : variables);
        if (all.get("region") instanceof MatValue.Other) {
            throw new InputException(
                    file + ", region",
                    "only MATLAB can open strings and categories",
                    "save cellstr(region) in its place");
        }
        Map<String, List<String>> columns = new LinkedHashMap<>();
        if (all.get("counts") instanceof MatValue.Numbers counts) {
            List<String> regions = vector(all.get("region"));
            if (!regions.isEmpty() && regions.size() != counts.columns()) {
                throw new InputException(
                        file + ", region",
                        "it has " + regions.size() + " entries for " + counts.columns() + " units",
                        "give counts as trials × units");
            }
            for (int unit = 0; unit < counts.columns(); unit++) {
                int offset = unit * counts.rows();
                columns.put(
                        (regions.isEmpty() ? "" : regions.get(unit) + ":") + "unit" + (unit + 1),
                        view(counts.rows(), row -> CellText.of(counts.element().applyAsDouble(offset + row))));
            }
        }
        for (String name : columns.isEmpty() ? List.of("unit", "trial", "time", "region") : List.of("trial")) {
            if (all.containsKey(name)) {
                columns.put(name, vector(all.get(name)));
            }
        }
        if (columns.values().stream().map(List::size).distinct().count() != 1) {
            throw new InputException(
                    file.toString(),
                    "its variables are "
                            + CellText.listed(all.entrySet().stream()
                                    .map(variable -> variable.getKey() + " ("
                                            + variable.getValue().describe() + ")")
                                    .toList()),
                    "save a matrix 'counts', or vectors 'unit', 'trial' and 'time', of equal length");
        }
        RowSink rows = sink.begin(List.copyOf(columns.keySet()));
        List<List<String>> values = List.copyOf(columns.values());
        for (int row = 0; row < values.get(0).size(); row++) {
            int at = row;
            rows.accept(
                    row + 1L, view(values.size(), column -> values.get(column).get(at)));
        }
    }

    private static List<String> vector(@Nullable MatValue value) {
        if (value instanceof MatValue.Numbers numbers && numbers.isVector()) {
            return view(numbers.size(), i -> CellText.of(numbers.element().applyAsDouble(i)));
        } else if (value instanceof MatValue.CellArray array) {
            return view(
                    array.cells().size(),
                    i -> MatColumns.scalar(array.cells().get(i)).orElse(""));
        }
        return value instanceof MatValue.Text text ? text.rows() : List.of();
    }

    private static List<String> view(int size, IntFunction<String> cell) {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return cell.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
