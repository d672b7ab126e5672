package memwheel.calibration;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import memwheel.rig.Xyz;

/** A photometer's readings as CSV: a patch's {@code red}, {@code green} and {@code blue}, then {@code luminance}, {@code x} and {@code y}. */
public final class ReadingsFile {
    private static final List<String> COLUMNS = List.of("red", "green", "blue", "luminance", "x", "y");
    private static final Map<String, String> SHORT_NAMES =
            Map.of("r", "red", "g", "green", "b", "blue", "l", "luminance", "lv", "luminance");

    private ReadingsFile() {}

    static void write(List<Reading> readings, Path file) throws IOException {
        CsvFile.write(
                file,
                COLUMNS,
                readings.stream()
                        .map(reading -> DoubleStream.of(
                                        reading.level(0),
                                        reading.level(1),
                                        reading.level(2),
                                        reading.light().y(),
                                        reading.light().chromaX(),
                                        reading.light().chromaY())
                                .mapToObj(value -> Decimals.significant(value, 8))
                                .toList()));
    }

    public static List<Reading> read(Path file) {
        String text = TextFile.read(file, 1 << 20).text();
        for (char separator : new char[] {',', ';', '\t'}) {
            List<CsvRecord> rows =
                    CsvReader.builder()
                            .fieldSeparator(separator)
                            .acceptCharsAfterQuotes(true)
                            .ofCsvRecord(text)
                            .stream()
                            .filter(row -> !String.join("", row.getFields()).isBlank())
                            .dropWhile(row -> !names(row).containsAll(COLUMNS))
                            .toList();
            if (!rows.isEmpty()) {
                return rows.stream()
                        .skip(1)
                        .map(row -> reading(file, names(rows.get(0)), row))
                        .toList();
            }
        }
        throw new InputException(
                file.toString(), "no row names the columns", "start with the line " + String.join(",", COLUMNS));
    }

    /** A capital Y beside a small one is luminance, as meters write it. */
    private static List<String> names(CsvRecord header) {
        List<String> fields = header.getFields().stream().map(String::strip).toList();
        return fields.stream()
                .map(name -> name.equals("Y") && fields.contains("y") ? "luminance" : name.toLowerCase(Locale.ROOT))
                .map(name -> SHORT_NAMES.getOrDefault(name, name))
                .toList();
    }

    private static Reading reading(Path file, List<String> names, CsvRecord row) {
        String where = file + ", line " + row.getStartingLineNumber();
        ToDoubleFunction<String> number = column -> {
            try {
                return Double.parseDouble(
                        row.getField(names.indexOf(column)).replace(',', '.').replace('\u00A0', ' '));
            } catch (NumberFormatException | IndexOutOfBoundsException e) {
                throw new InputException(
                        where + ", " + column, "there is no number here", "fill it in, or remove the line", e);
            }
        };
        int rgb = 0;
        for (String channel : COLUMNS.subList(0, 3)) {
            double level = number.applyAsDouble(channel);
            if (level < 0 || level > 255 || level != Math.rint(level)) {
                throw new InputException(
                        where + ", " + channel,
                        Decimals.exact(level) + " is not a level",
                        "use whole numbers from 0 to 255");
            }
            rgb = (rgb << 8) | (int) level;
        }
        double luminance = number.applyAsDouble("luminance");
        if (luminance == 0) {
            return new Reading(rgb, Xyz.ZERO);
        } else if (!Reading.isPossible(luminance, number.applyAsDouble("x"), number.applyAsDouble("y"))) {
            throw new InputException(
                    where,
                    "this is not a colour",
                    "give luminance in cd/m², and the CIE 1931 x and y, each from 0 to 1");
        }
        return new Reading(rgb, Xyz.ofYxy(luminance, number.applyAsDouble("x"), number.applyAsDouble("y")));
    }
}
