package memwheel.io.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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

/** The text of a cell that may hold a large number, written as the trial table writes numbers where the file shows how. */
final class LabelText {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d+,\\d+");

    /** A way to mark thousands. */
    private enum Grouping {
        POINTS("\\.", ","),
        COMMAS(",", "\\."),
        SPACES("[\u00A0\u202F\u2009]", "[.,]");

        private final Pattern mark;
        private final Pattern number;

        Grouping(String mark, String decimal) {
            this.mark = Pattern.compile(mark);
            number = Pattern.compile("-?[1-9]\\d{0,2}(" + mark + "\\d{3})+(" + decimal + "\\d+)?");
        }

        boolean fits(String cell) {
            return cell.length() > 4 && number.matcher(cell).matches();
        }
    }

    private final RawTable table;
    private final ReadingLog log;

    /** Whether the answers have decimal commas. Only then is a label 2,500 known to be 2.5. */
    private final boolean answersHaveCommas;

    private final List<Grouping> groupings;
    private final Map<RawColumn, Boolean> grouped = new HashMap<>();

    LabelText(RawTable table, ColumnLayout layout, ReadingLog log) {
        this.table = table;
        this.log = log;
        answersHaveCommas = layout.answers().stream()
                .anyMatch(column -> cells(column)
                        .filter(CellText::isNumber)
                        .limit(TableFinder.HEAD_ROWS)
                        .anyMatch(
                                layout.positions().ordinate(column).isPresent()
                                        ? LabelText::hasDecimalComma
                                        : cell -> cell.contains(",")));
        // Semicolons between the cells are there to leave the comma free for decimals.
        boolean semicolons = table.format().startsWith("semicolon");
        boolean commas = answersHaveCommas
                || (semicolons
                        && table.columns().stream()
                                .flatMap(column -> cells(column).limit(TableFinder.HEAD_ROWS))
                                .anyMatch(LabelText::hasDecimalComma));
        groupings = commas
                ? List.of(Grouping.POINTS, Grouping.SPACES)
                : semicolons ? List.of(Grouping.SPACES) : List.of(Grouping.COMMAS, Grouping.SPACES);
    }

    String of(RawColumn column, int row) {
        String cell = column.cell(row);
        if (CellText.isAbsent(cell)) {
            return "";
        }
        for (Grouping grouping : groupings) {
            if (grouping.fits(cell) && grouped.computeIfAbsent(column, first -> marksThousands(column, grouping))) {
                return grouping.mark.matcher(cell).replaceAll("").replace(',', '.');
            }
        }
        return answersHaveCommas && DECIMAL_COMMA.matcher(cell).matches()
                ? cell.replace(',', '.')
                : CsvFile.unguard(cell);
    }

    private static boolean hasDecimalComma(String cell) {
        return DECIMAL_COMMA.matcher(cell).matches() && !Grouping.COMMAS.fits(cell);
    }

    /** One cell such as 0.5 shows that the column's marks are decimal after all, or part the items of a list. */
    private boolean marksThousands(RawColumn column, Grouping grouping) {
        boolean all = cells(column)
                .filter(cell -> grouping.mark.matcher(cell).find() && CellText.isNumber(cell))
                .allMatch(grouping::fits);
        if (all) {
            log.note("the " + grouping.name().toLowerCase(Locale.ROOT) + " in " + column.header()
                    + " were taken to mark thousands");
        }
        return all;
    }

    private Stream<String> cells(RawColumn column) {
        return IntStream.range(0, table.size()).mapToObj(column::cell);
    }
}
