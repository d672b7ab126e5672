package memwheel.io;

import java.util.List;
import java.util.function.IntPredicate;
import memwheel.files.Decimals;
import memwheel.files.InputException;

/**
 * The numbers of one column.
 *
 * @param values by row; NaN where a cell is absent or was not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Converted in place: a second copy of a million rows is too dear.
record Series(RawColumn column, double[] values) {

    static Series read(RawTable table, RawColumn column, IntPredicate wanted, ReadingOptions options) {
        double[] values = new double[table.size()];
        for (int row = 0; row < values.length; row++) {
            String cell = wanted.test(row) ? column.cell(row) : "";
            if (cell.isEmpty() || options.isMissing(cell)) {
                values[row] = Double.NaN;
                continue;
            }
            values[row] = Cells.number(cell);
            if (Double.isNaN(values[row]) && !Cells.isAbsentNumber(cell)) {
                throw new InputException(
                        table.place(row, column),
                        Cells.quoted(cell) + " is not a number",
                        "correct it, name it with --missing if it stands for no value, or leave such rows out with --where");
            }
        }
        return new Series(column, values);
    }

    /** Every value of these columns. */
    static double[] pooled(List<Series> all) {
        double[] pooled = new double[all.stream().mapToInt(Series::count).sum()];
        int size = 0;
        for (Series series : all) {
            for (double value : series.values) {
                if (!Double.isNaN(value)) {
                    pooled[size++] = value;
                }
            }
        }
        return pooled;
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }

    double at(int row) {
        return values[row];
    }

    int count() {
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            count += has(row) ? 1 : 0;
        }
        return count;
    }

    /** Turns the values into radians, and refuses any that the unit cannot have. */
    void convert(RawTable table, Unit unit) {
        for (int row = 0; row < values.length; row++) {
            if (Math.abs(values[row]) > unit.limit()) {
                String limit = Decimals.significant(unit.limit(), 3);
                throw new InputException(
                        table.place(row, column),
                        column.cell(row) + " is outside -" + limit + ".." + limit + " (" + unit.name() + ")",
                        "check --units, or name it with --missing if it stands for no value");
            }
            values[row] = has(row) ? unit.radians(values[row]) : Double.NaN;
        }
    }
}
