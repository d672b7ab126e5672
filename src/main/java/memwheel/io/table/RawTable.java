package memwheel.io.table;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.InputException;

/**
 * A file's cells as text, before any of them has a meaning.
 *
 * @param source the file's name in messages
 * @param format what kind of file it was, in words
 * @param lines for each row, its number as an editor or a spreadsheet shows it
 */
public record RawTable(String source, String format, List<RawColumn> columns, List<Integer> lines) {
    public static final long MAX_BYTES = 1L << 30;
    public static final int MAX_COLUMNS = 10_000;
    public static final long MAX_CELLS = 200_000_000;

    public static void checkSize(String source, long rows, long columns) {
        if (columns > MAX_COLUMNS) {
            throw new InputException(
                    source,
                    "the table has " + columns + " columns, and the limit is " + MAX_COLUMNS,
                    "give one row for each trial");
        }
        if (rows * columns > MAX_CELLS) {
            throw new InputException(source, "the table has more cells than the limit of " + MAX_CELLS, "split it");
        }
    }

    public int size() {
        return lines.size();
    }

    public String place(int row) {
        return source + ", row " + lines.get(row);
    }

    public String place(int row, RawColumn column) {
        return place(row) + ", " + column.header();
    }

    /** The columns with this header or, failing that, with one that differs only in case, spaces and punctuation. */
    public List<RawColumn> named(String name) {
        List<RawColumn> exact =
                columns.stream().filter(c -> c.header().equals(name)).toList();
        String key = ColumnNames.squash(name);
        return exact.isEmpty() && !key.isEmpty()
                ? columns.stream()
                        .filter(c -> ColumnNames.squash(c.header()).equals(key))
                        .toList()
                : exact;
    }

    /**
     * The numbered columns that a stem stands for, unless it is a header itself: {@code colors} for {@code colors_1},
     * {@code colors_2} and so on, which is also how a MATLAB matrix arrives.
     */
    public List<RawColumn> run(String stem) {
        return !named(stem).isEmpty() || CellText.isNumber(stem)
                ? List.of()
                : IntStream.iterate(named(stem + "_0").isEmpty() ? 1 : 0, i -> i + 1)
                        .mapToObj(i -> named(stem + "_" + i))
                        .takeWhile(found -> !found.isEmpty())
                        .map(found -> found.get(0))
                        .toList();
    }

    /** The first headers, for a message. */
    public String headers() {
        return CellText.listed(columns.stream().map(RawColumn::header).toList());
    }
}
