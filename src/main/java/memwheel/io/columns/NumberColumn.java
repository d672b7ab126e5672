package memwheel.io.columns;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingOptions;

/**
 * The numbers of one column.
 *
 * @param values by row; NaN where a cell is absent or was not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Converted in place: a second copy of a million rows is too dear.
record NumberColumn(RawColumn column, double[] values) {

    static NumberColumn read(RawTable table, RawColumn column, IntPredicate wanted, ReadingOptions options) {
        double[] values = new double[table.size()];
        Arrays.setAll(values, row -> wanted.test(row) ? number(table, column, row, options) : Double.NaN);
        return new NumberColumn(column, values);
    }

    private static double number(RawTable table, RawColumn column, int row, ReadingOptions options) {
        String cell = column.cell(row);
        if (cell.isEmpty() || options.isMissing(cell)) {
            return Double.NaN;
        }
        double value = CellText.number(cell);
        if (Double.isNaN(value) && !CellText.isAbsentNumber(cell)) {
            throw new InputException(
                    table.place(row, column),
                    CellText.quoted(cell) + " is not a number",
                    "correct it, name it with --missing if it stands for no value, or leave such rows out with --where");
        }
        return value;
    }

    /** Every value of these columns. */
    static double[] pooled(List<NumberColumn> all) {
        return all.stream()
                .flatMapToDouble(series -> Arrays.stream(series.values))
                .filter(Double::isFinite)
                .toArray();
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }

    double at(int row) {
        return values[row];
    }

    /** The rows that have a value. */
    IntStream filled() {
        return IntStream.range(0, values.length).filter(this::has);
    }

    /** Turns the values into radians, and refuses any that the unit cannot have. */
    void convert(RawTable table, AngleUnit unit) {
        for (int row : filled().toArray()) {
            if (Math.abs(values[row]) > unit.limit()) {
                String limit = Decimals.significant(unit.limit(), 3);
                throw new InputException(
                        table.place(row, column),
                        column.cell(row) + " is outside -" + limit + ".." + limit + " (" + unit.name() + ")",
                        "check --units, or name it with --missing if it stands for no value");
            }
            values[row] = unit.radians(values[row]);
        }
    }
}
