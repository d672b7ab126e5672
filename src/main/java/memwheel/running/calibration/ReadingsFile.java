package memwheel.running.calibration;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.CsvFile;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.Separator;
import memwheel.files.TextFile;
import memwheel.files.TextRow;
import memwheel.files.Wording;
import memwheel.running.rig.Xyz;

/** A photometer's readings as CSV: a patch's {@code red}, {@code green} and {@code blue}, then {@code luminance}, {@code x} and {@code y}. */
public final class ReadingsFile {
    private static final List<String> COLUMNS = List.of("red", "green", "blue", "luminance", "x", "y");
    private static final Map<String, List<String>> SHORT_NAMES = Map.of(
            "red", List.of("R"), "green", List.of("G"), "blue", List.of("B"), "luminance", List.of("Lv", "Y", "L"));
    private static final Pattern UNIT = Pattern.compile("[(\\[].*|\\h");

    private ReadingsFile() {}

    static void write(List<PhotometerReading> readings, Path file) throws IOException {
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

    public static List<PhotometerReading> read(Path file) {
        String text = TextFile.read(file, 1 << 20).text();
        List<TextRow> rows = Separator.of(text).rows(new StringReader(text)).toList();
        TextRow header = rows.stream()
                .min(Comparator.comparingInt(row -> lacking(row).size()))
                .orElse(new TextRow(1, List.of()));
        List<String> lacking = lacking(header);
        if (!lacking.isEmpty()) {
            throw new InputException(
                    file.toString(),
                    lacking.equals(COLUMNS) ? "no row names the columns" : "the columns lack " + Wording.list(lacking),
                    "start with the line " + String.join(",", COLUMNS));
        }
        return rows.stream()
                .filter(row -> row.line() > header.line())
                .map(row -> reading(file, header, row))
                .toList();
    }

    private static List<String> lacking(TextRow header) {
        return COLUMNS.stream().filter(column -> indexOf(column, header) < 0).toList();
    }

    /** Meters write X and Y beside x and y, and L, a and b beside both, so the likeliest name wins, in its own case. */
    private static int indexOf(String column, TextRow header) {
        List<String> names = header.cells().stream()
                .map(name -> UNIT.matcher(name).replaceAll(""))
                .toList();
        List<String> lowered =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        return Stream.concat(Stream.of(column), SHORT_NAMES.getOrDefault(column, List.of()).stream())
                .filter(name -> !name.equals("Y") || (names.contains("Y") && names.contains("y")))
                .flatMapToInt(name -> IntStream.of(names.indexOf(name), lowered.indexOf(name.toLowerCase(Locale.ROOT))))
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static PhotometerReading reading(Path file, TextRow header, TextRow row) {
        String where = file + ", line " + row.line();
        ToDoubleFunction<String> number = column -> {
            double value = CellText.number(row.cell(indexOf(column, header)));
            if (Double.isNaN(value)) {
                throw new InputException(
                        where + ", " + column, "there is no number here", "fill it in, or remove the line");
            }
            return value;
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
            return new PhotometerReading(rgb, Xyz.ZERO);
        } else if (!PhotometerReading.isPossible(luminance, number.applyAsDouble("x"), number.applyAsDouble("y"))) {
            throw new InputException(
                    where,
                    "this is not a colour",
                    "give luminance in cd/m², and the CIE 1931 x and y, each from 0 to 1");
        }
        return new PhotometerReading(rgb, Xyz.ofYxy(luminance, number.applyAsDouble("x"), number.applyAsDouble("y")));
    }
}
