package memwheel.running.yaml;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.Separator;
import memwheel.files.TextFile;
import memwheel.files.TextRow;

/** A CSV file as a list of mappings, so that its cells are checked, stored and reported like any other value. */
public final class CsvRows {
    private static final int MAX_BYTES = 4 << 20;

    private CsvRows() {}

    public static YamlNode read(Path path, String key) {
        TextFile file = TextFile.read(path, MAX_BYTES);
        YamlNode rows = parse(path.toString(), file.text(), key);
        if (file.encodingGuessed()) {
            YamlTrees.scalars(rows).forEach(cell -> YamlFile.checkGuessedLetters(cell.underKey("cell"), never -> {}));
        }
        return rows;
    }

    /** Columns are named in lower case with '_' for spaces, or by number if the file has no names. An empty cell is none. */
    public static YamlNode parse(String file, String text, String key) {
        String table = text.replaceFirst("^sep=.\n", "\n");
        Separator separator = Separator.of(table);
        // In a list of words, a space is part of a phrase.
        List<TextRow> rows = (key.equals("values") && separator == Separator.SPACE ? Separator.TAB : separator)
                .rows(new StringReader(table))
                .toList();
        boolean named = !rows.isEmpty()
                && rows.get(0).numbers() == 0
                && !rows.get(0).cell(0).matches("#\\p{XDigit}{6}");
        if (rows.size() < (named ? 2 : 1)) {
            throw new InputException(file, "the file has no rows", "give it a line of column names, and then the rows");
        }
        List<String> names = IntStream.range(0, rows.get(0).extent())
                .mapToObj(i -> named ? name(rows.get(0).cell(i)) : Integer.toString(i + 1))
                .toList();
        names.stream()
                .filter(name -> !name.isEmpty() && Collections.frequency(names, name) > 1)
                .findFirst()
                .ifPresent(twice -> {
                    throw new InputException(
                            new SourceLine(file, rows.get(0).line()).toString(),
                            "two columns are named '" + twice + "'",
                            "rename one");
                });
        return new YamlNode(
                new SourceLine(file, 1),
                key,
                new YamlNode.Sequence(rows.stream()
                        .skip(named ? 1 : 0)
                        .map(row -> row(row, names, new SourceLine(file, row.line()), key.equals("values")))
                        .toList()));
    }

    private static String name(String header) {
        return header.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
    }

    /** A column with no name, such as R's row numbers, is left out. In a list of words, NA and null are words. */
    private static YamlNode row(TextRow row, List<String> names, SourceLine place, boolean words) {
        if (row.extent() > names.size()) {
            throw new InputException(
                    place.toString(),
                    "this row has " + row.extent() + " cells, where the first has " + names.size(),
                    "name every column, and put text that holds the separator in quotes");
        }
        Map<String, YamlNode> cells = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            String cell = !words && CellText.isAbsent(row.cell(i)) ? "none" : row.cell(i);
            cells.put(names.get(i), new YamlNode(place, names.get(i), new YamlNode.Scalar(cell)));
        }
        cells.remove("");
        return new YamlNode(place, "", new YamlNode.Mapping(cells));
    }
}
