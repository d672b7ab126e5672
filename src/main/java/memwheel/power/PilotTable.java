package memwheel.power;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.InputException;
import memwheel.files.Separator;
import memwheel.files.TextFile;
import memwheel.files.TextRow;

/** One of the CSV files of a pilot's results, which may have been through a spreadsheet. */
final class PilotTable {
    private static final int MOST_BYTES = 1 << 30;

    private final Path file;
    private final List<String> header;
    private final List<TextRow> rows;

    PilotTable(Path file) {
        this.file = file;
        String text = TextFile.read(file, MOST_BYTES).text();
        try {
            List<TextRow> all = Separator.of(text).rows(new StringReader(text)).toList();
            header = all.isEmpty() ? List.of() : all.get(0).cells();
            rows = all.stream().skip(1).toList();
        } catch (CsvParseException e) {
            throw damaged("", "it cannot be read as a table");
        }
    }

    List<String> header() {
        return header;
    }

    List<TextRow> rows() {
        return rows;
    }

    String cell(TextRow row, String column) {
        return CsvFile.unguard(row.cell(place(column)));
    }

    List<Double> numbers(String column) {
        int place = place(column);
        if (rows.isEmpty()) {
            throw damaged("", "it has no rows");
        }
        List<Double> numbers = new ArrayList<>();
        for (TextRow row : rows) {
            double number = CellText.number(row.cell(place));
            if (Double.isNaN(number)) {
                throw damaged(
                        ", row " + row.line() + ", " + column, CellText.quoted(row.cell(place)) + " is not a number");
            }
            numbers.add(number);
        }
        return numbers;
    }

    private int place(String column) {
        int exact = header.indexOf(column);
        return exact >= 0
                ? exact
                : IntStream.range(0, header.size())
                        .filter(i -> header.get(i).equalsIgnoreCase(column))
                        .findFirst()
                        .orElseThrow(() -> damaged("", "its first row has no " + column));
    }

    /** @param place where in the file, after a comma; empty for the whole of it */
    InputException damaged(String place, String what) {
        return new InputException(file + place, what, "fit the pilot again, and leave its files as they are written");
    }
}
