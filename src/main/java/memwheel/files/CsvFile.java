package memwheel.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the CSV files that users open in spreadsheets, R and MATLAB. */
public final class CsvFile {
    private static final String RISKY_START = "=+-@\t\r'";
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r].*", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|-Inf");

    private CsvFile() {}

    public static void write(Path file, List<String> header, Stream<List<String>> rows) throws IOException {
        AtomicFile.write(file, out -> {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            Stream.concat(Stream.of(header), rows)
                    .forEachOrdered(row ->
                            csv.writeRecord(row.stream().map(CsvFile::guard).toList()));
            csv.flush();
        });
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    public static String guard(String cell) {
        return isFormula(cell) ? "'" + cell : cell;
    }

    /** Undoes {@link #guard}, so that a table reads back as it was written. */
    public static String unguard(String cell) {
        return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean isFormula(String cell) {
        return !cell.isEmpty()
                && RISKY_START.indexOf(cell.charAt(0)) >= 0
                && !NUMBER.matcher(cell).matches()
                && FORMULA.matcher(cell).matches();
    }
}
