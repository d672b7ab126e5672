package memwheel.io.columns;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.io.formats.TableFinder;
import memwheel.io.table.RawColumn;
import memwheel.io.table.RawTable;
import memwheel.io.table.ReadingLog;

/** The text of a carried cell, with its number written as the trial table writes numbers where the file shows how. */
final class LabelText {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d+,\\d+");
    private static final Pattern THOUSANDS_POINTS = Pattern.compile("-?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
    private static final Pattern THOUSANDS_COMMAS = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");

    private final RawTable table;
    private final ReadingLog log;

    /** Whether the answers have decimal commas. Only then is a label 2,500 known to be 2.5. */
    private final boolean answersHaveCommas;

    /** Whether any column has, in a file whose separator leaves the comma free for that. */
    private final boolean fileHasCommas;

    private final Map<RawColumn, Boolean> grouped = new HashMap<>();

    LabelText(RawTable table, ColumnLayout layout, ReadingLog log) {
        this.table = table;
        this.log = log;
        answersHaveCommas = layout.answers().stream()
                .anyMatch(column -> cells(column)
                        .filter(CellText::isNumber)
                        .limit(TableFinder.HEAD_ROWS)
                        .anyMatch(cell -> cell.contains(",")));
        fileHasCommas = answersHaveCommas
                || (table.format().startsWith("semicolon")
                        && table.columns().stream()
                                .flatMap(column -> cells(column).limit(TableFinder.HEAD_ROWS))
                                .anyMatch(cell -> DECIMAL_COMMA.matcher(cell).matches()
                                        && !THOUSANDS_COMMAS.matcher(cell).matches()));
    }

    String of(RawColumn column, int row) {
        String cell = column.cell(row);
        if (CellText.isAbsent(cell)) {
            return "";
        } else if (fileHasCommas
                && THOUSANDS_POINTS.matcher(cell).matches()
                && grouped.computeIfAbsent(column, this::hasThousandsPoints)) {
            return cell.replace(".", "").replace(',', '.');
        }
        return answersHaveCommas && DECIMAL_COMMA.matcher(cell).matches()
                ? cell.replace(',', '.')
                : CsvFile.unguard(cell);
    }

    /** What the text from {@link #of} is as a number, or NaN. */
    double number(String text) {
        return CellText.number(
                !fileHasCommas
                                && text.indexOf(',') > 0
                                && THOUSANDS_COMMAS.matcher(text).matches()
                        ? text.replace(",", "")
                        : text);
    }

    /** One cell such as 0.5 shows that the column's points are decimal after all. */
    private boolean hasThousandsPoints(RawColumn column) {
        boolean all = cells(column)
                .filter(cell -> cell.contains(".") && CellText.isNumber(cell))
                .allMatch(THOUSANDS_POINTS.asMatchPredicate());
        if (all) {
            log.note("the file has decimal commas, so the points in " + column.header()
                    + " were taken to mark thousands");
        }
        return all;
    }

    private Stream<String> cells(RawColumn column) {
        return IntStream.range(0, table.size()).mapToObj(column::cell);
    }
}
