package memwheel.fitting.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.trials.Labels;

/** A file of results, made column by column: any {@code id}, the levels of each row's condition, and then the rest. */
public final class ResultCsv<T> {
    private static final String FEATURE = "feature";
    private static final int DIGITS = 7;

    private final List<T> rows;
    private final Map<String, Function<T, Object>> columns = new LinkedHashMap<>();
    private final Set<String> factors = new LinkedHashSet<>();
    private final Function<T, Labels> levels;

    /** Rows that have no condition. */
    public ResultCsv(List<T> rows) {
        this.rows = rows;
        this.levels = row -> Labels.NONE;
    }

    public ResultCsv(List<T> rows, Function<T, Labels> levels) {
        this(
                rows,
                levels,
                rows.stream().flatMap(row -> levels.apply(row).names().stream()).toList());
    }

    /** The feature is always a factor, and the last. */
    ResultCsv(List<T> rows, Function<T, Labels> levels, List<String> factors) {
        this.rows = rows;
        this.levels = levels;
        factors.stream().filter(name -> !name.equals(FEATURE)).forEach(this.factors::add);
        this.factors.add(FEATURE);
    }

    /** Rows whose conditions are not about any feature. */
    public static <T> ResultCsv<T> withoutFeature(List<T> rows, Function<T, Labels> levels, List<String> factors) {
        ResultCsv<T> csv = new ResultCsv<>(rows, levels, factors);
        csv.factors.retainAll(factors);
        return csv;
    }

    public ResultCsv<T> column(String name, Function<T, Object> cell) {
        columns.put(name, cell);
        return this;
    }

    /** A column that is empty in the rows that lack something. */
    public <V> ResultCsv<T> column(String name, Function<T, Optional<V>> part, Function<V, Object> cell) {
        return column(name, row -> part.apply(row).map(cell).orElse(""));
    }

    public void writeUnlessEmpty(Path file) throws IOException {
        if (!rows.isEmpty()) {
            write(file);
        }
    }

    /** A factor that has the name of a column is written as {@code by_NAME}. */
    public void write(Path file) throws IOException {
        List<String> header = new ArrayList<>(columns.keySet());
        List<Function<T, Object>> cells = new ArrayList<>(columns.values());
        int place = header.indexOf("id") + 1;
        for (String factor : factors) {
            header.add(place, columns.containsKey(factor) ? "by_" + factor : factor);
            cells.add(place++, row -> levels.apply(row).get(factor));
        }
        Function<T, List<String>> line =
                row -> cells.stream().map(cell -> text(cell.apply(row))).toList();
        CsvFile.write(file, header, rows.stream().map(line));
    }

    private static String text(Object cell) {
        if (cell instanceof Enum<?> constant) {
            return Wording.label(constant);
        }
        return cell instanceof Double value ? Decimals.compact(value, DIGITS) : cell.toString();
    }
}
