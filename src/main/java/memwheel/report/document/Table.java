package memwheel.report.document;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows of text.
 *
 * @param textColumns how many of the first columns are words; the rest are numbers, and are set to the right
 * @param note small print under the table; empty for none
 */
public record Table(String title, List<String> header, int textColumns, List<Row> rows, String note) implements Block {
    /** One row.
     *
     * @param marked whether the row stands out, as that of the best model does */
    public record Row(List<String> cells, boolean marked) {
        public static Row of(String... cells) {
            return new Row(List.of(cells), false);
        }
    }

    /** This table without the columns in which no row has anything. */
    public Table withoutEmptyColumns() {
        List<Integer> kept = IntStream.range(0, header.size())
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.cells().get(column).isEmpty()))
                .boxed()
                .toList();
        return new Table(
                title,
                kept.stream().map(header::get).toList(),
                (int) kept.stream().filter(column -> column < textColumns).count(),
                rows.stream()
                        .map(row -> new Row(kept.stream().map(row.cells()::get).toList(), row.marked()))
                        .toList(),
                note);
    }
}
