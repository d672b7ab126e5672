package memwheel.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import org.jspecify.annotations.Nullable;

/** The rows of a file of spikes, one at a time, since a session can have ten million. */
final class SpikeRows {
    /** A larger text file is streamed as UTF-8. A smaller one may be in any encoding. */
    private static final long STREAM_BYTES = 32 << 20;

    private static final List<String> SEPARATORS = List.of("\t", ";", ",");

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
        try {
            byte[] head;
            try (InputStream in = Files.newInputStream(file)) {
                head = in.readNBytes(1 << 16);
            }
            String start = new String(head, StandardCharsets.ISO_8859_1);
            if (start.startsWith("MATLAB")) {
                matlab(file, start.startsWith("MATLAB 7.3") ? Mat73File.read(file) : Mat5File.read(file), sink);
            } else {
                text(file, TextFile.decode(head).text(), sink);
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            throw new InputException(
                    file.toString(),
                    Files.exists(file) ? "the file is damaged or cannot be read" : "there is no such file",
                    "give a CSV or .mat file",
                    e);
        }
    }

    private static void text(Path file, String head, Sink sink) throws IOException {
        String header = head.lines()
                .filter(line -> SEPARATORS.stream().anyMatch(line::contains))
                .findFirst()
                .orElse(",");
        char separator = SEPARATORS.stream()
                .filter(header::contains)
                .findFirst()
                .orElseThrow()
                .charAt(0);
        try (Reader in = Files.size(file) > STREAM_BYTES
                ? Files.newBufferedReader(file)
                : new StringReader(TextFile.read(file, STREAM_BYTES).text())) {
            RowSink rows = null;
            for (CsvRecord record :
                    CsvReader.builder().fieldSeparator(separator).ofCsvRecord(in)) {
                List<String> cells = record.getFields();
                if (rows == null) {
                    // A title above the header has one cell.
                    if (cells.stream().filter(cell -> !cell.isBlank()).count() > 1) {
                        rows = sink.begin(cells.stream()
                                .map(cell -> Cells.trim(cell.replace("\uFEFF", "")))
                                .toList());
                    }
                } else if (!cells.get(0).isBlank() || !String.join("", cells).isBlank()) {
                    rows.accept(record.getStartingLineNumber(), cells);
                }
            }
            if (rows == null) {
                throw new InputException(
                        file.toString(), "no row names the columns", "see docs/spikes.md for the layout");
            }
        }
    }

    /** Each vector is a column. The matrix {@code counts} has a column for each unit, which {@code region} may place. */
    private static void matlab(Path file, Map<String, MatValue> variables, Sink sink) {
        Map<String, MatValue> all = variables.size() == 1
                        && variables.values().iterator().next() instanceof MatValue.Struct struct
                        && struct.elements().size() == 1
                ? struct.elements().get(0)
                : variables;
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
                        view(counts.rows(), row -> Cells.of(counts.element().applyAsDouble(offset + row))));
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
                    "its variables are " + Cells.listed(List.copyOf(all.keySet())),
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
            return view(numbers.size(), i -> Cells.of(numbers.element().applyAsDouble(i)));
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
