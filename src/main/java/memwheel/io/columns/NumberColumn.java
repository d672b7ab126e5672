package memwheel.io.columns;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.CellText;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingOptions;

/**
 * The numbers of one column.
 *
 * @param values by row; NaN where a cell is absent or was not asked for
 * @param filled the rows that have a value
 */
@SuppressWarnings("ArrayRecordComponent") // Converted in place: a second copy of a million rows is too dear.
record NumberColumn(RawColumn column, double[] values, BitSet filled) {

    static NumberColumn read(RawTable table, RawColumn column, IntPredicate wanted, ReadingOptions options) {
        double[] values = new double[table.size()];
        BitSet filled = new BitSet(values.length);
        for (int row = 0; row < values.length; row++) {
            values[row] = column.isEmpty(row) || !wanted.test(row) ? Double.NaN : number(table, column, row, options);
            if (!Double.isNaN(values[row])) {
                filled.set(row);
            }
        }
        return new NumberColumn(column, values, filled);
    }

    private static double number(RawTable table, RawColumn column, int row, ReadingOptions options) {
        double simple = column.simpleNumber(row);
        if (!Double.isNaN(simple) && !options.hasMissingCodes()) {
            return simple;
        }
        String cell = column.cell(row);
        if (options.isMissing(cell)) {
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
        double[] pooled = new double[all.stream().mapToInt(NumberColumn::count).sum()];
        int size = 0;
        for (NumberColumn series : all) {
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
        return filled.cardinality();
    }

    /** Turns the values into radians, and refuses any that the unit cannot have. */
    void convert(RawTable table, AngleUnit unit) {
        for (int row = filled.nextSetBit(0); row >= 0; row = filled.nextSetBit(row + 1)) {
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
