package memwheel.io.matlab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import memwheel.files.CsvFile;
import memwheel.io.matlab.MatValue.CellArray;
import memwheel.io.matlab.MatValue.Numbers;
import memwheel.io.matlab.MatValue.Text;
import memwheel.io.table.CellText;
import memwheel.io.table.RawTable;

/** Lays MATLAB variables out as columns over a known number of trials. */
public final class MatColumns {
    private final String source;
    private final int trials;
    private final boolean trialsRunAcross;
    private final Map<String, List<IntFunction<String>>> columns = new LinkedHashMap<>();

    /** @param anchor the variable that has one value, or one row, for each trial */
    MatColumns(String source, MatValue anchor) {
        this.source = source;
        trials = length(anchor);
        trialsRunAcross = anchor instanceof Numbers numbers && numbers.rows() == 1;
    }

    static int length(MatValue value) {
        if (value instanceof Numbers numbers) {
            return numbers.isVector() ? numbers.size() : numbers.rows();
        } else if (value instanceof CellArray array) {
            return array.cells().size();
        }
        return value instanceof Text text ? text.rows().size() : 0;
    }

    /** The cell of a number, a word or an empty value. */
    public static Optional<String> scalar(MatValue value) {
        if (value instanceof Numbers numbers && numbers.size() <= 1) {
            return Optional.of(numbers.size() == 0 ? "" : cell(numbers, 0));
        } else if (value instanceof Text text && text.rows().size() <= 1) {
            return Optional.of(text.rows().isEmpty() ? "" : cell(text, 0));
        }
        return value instanceof CellArray array && array.cells().size() == 1
                ? scalar(array.cells().get(0))
                : Optional.empty();
    }

    int trials() {
        return trials;
    }

    /** The columns of each variable, and each column's cell by trial. */
    Map<String, List<IntFunction<String>>> columns() {
        return columns;
    }

    /** Adds a variable as one column, or a matrix as several. Says whether it fitted. */
    boolean add(String name, MatValue value) {
        Optional<String> scalar = scalar(value);
        if (scalar.isPresent()) {
            if (!value.isEmpty()) {
                columns.put(name, List.of(trial -> scalar.get()));
            }
        } else if (value instanceof Numbers numbers) {
            return addNumbers(name, numbers);
        } else if (value instanceof Text text && text.rows().size() == trials) {
            columns.put(name, List.of(trial -> cell(text, trial)));
        } else if (value instanceof CellArray array && array.cells().size() == trials) {
            return addCells(name, array.cells());
        } else {
            return false;
        }
        return true;
    }

    private boolean addNumbers(String name, Numbers numbers) {
        int rows = numbers.rows();
        boolean across = numbers.columns() == trials && (rows != trials || trialsRunAcross);
        if (!across && rows != trials) {
            return false;
        }
        put(
                name,
                across ? rows : numbers.columns(),
                slot -> trial -> cell(numbers, across ? slot + trial * rows : trial + slot * rows));
        return true;
    }

    /** A cell array holds a word or number for each trial, or a vector as long as that trial needs. */
    private boolean addCells(String name, List<MatValue> cells) {
        if (cells.stream().allMatch(cell -> scalar(cell).isPresent())) {
            columns.put(name, List.of(trial -> scalar(cells.get(trial)).orElseThrow()));
            return true;
        }
        if (!cells.stream().allMatch(cell -> cell instanceof Numbers n && (n.isVector() || n.size() == 0))) {
            return false;
        }
        put(
                name,
                cells.stream().mapToInt(MatColumns::length).max().orElse(0),
                slot -> trial -> cells.get(trial) instanceof Numbers n && slot < n.size() ? cell(n, slot) : "");
        return true;
    }

    private void put(String name, int width, IntFunction<IntFunction<String>> column) {
        RawTable.checkSize(source, trials, width);
        columns.put(name, IntStream.range(0, width).mapToObj(column).toList());
    }

    private static String cell(Numbers numbers, int index) {
        return CellText.of(numbers.element().applyAsDouble(index));
    }

    private static String cell(Text text, int row) {
        return CsvFile.guard(CellText.trim(text.rows().get(row)));
    }
}
