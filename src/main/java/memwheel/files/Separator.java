package memwheel.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What stands between the cells of a user's text table, told from the text itself. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    SPACE(' ');

    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int SAMPLE_ROWS = 100;

    private static final Pattern ONE_NAME = Pattern.compile("[\\w\" ]+");
    private static final Pattern ONE_WORD = Pattern.compile("[^\t;,| ]*");

    /**
     * How the first rows look when cut at a separator.
     *
     * @param headed whether a row of names is as wide as most rows
     */
    private record Cut(Separator separator, long numbers, long cells, boolean headed) {
        /** A list inside a cell may hold more numbers than the table. Spaces, common in cells, need the only header or a clear lead. */
        boolean beats(Cut other) {
            if (other.headed && other.numbers > 0 && !headed) {
                return false;
            }
            boolean needsClearLead = separator == SPACE && (other.headed || !headed);
            return needsClearLead ? numbers > 1.5 * other.numbers && share() > other.share() : numbers > other.numbers;
        }

        private double share() {
            return (double) numbers / Math.max(1, cells);
        }
    }

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** The separator that sets the most numbers free in the first rows of this text. */
    public static Separator of(String text) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        List<String> lines = sample.lines().limit(SAMPLE_ROWS).toList();
        if (isOneColumn(lines)) {
            // A comma can then only be a decimal mark.
            return SEMICOLON;
        }
        String head = String.join("", lines);
        List<Separator> present = Stream.of(values())
                .filter(separator -> head.indexOf(separator.character) >= 0)
                .toList();
        if (present.size() == 1) {
            return present.get(0);
        }
        return present.stream()
                .map(separator -> separator.cut(sample))
                .reduce((best, next) -> next.beats(best) ? next : best)
                .map(Cut::separator)
                .orElse(COMMA);
    }

    /** The separator of the text that is still to be read, which stays unread. */
    public static Separator of(BufferedReader text) throws IOException {
        CharBuffer sample = CharBuffer.allocate(SAMPLE_CHARACTERS);
        text.mark(SAMPLE_CHARACTERS + 1);
        for (int count = 0; count >= 0 && sample.hasRemaining(); ) {
            count = text.read(sample);
        }
        text.reset();
        return of(sample.flip().toString());
    }

    /** The rows, read as they are asked for. One with only empty cells is left out. */
    public Stream<TextRow> rows(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(character)
                .ofCsvRecord(this == SPACE ? tabsAsSpaces(text) : text)
                .stream()
                .map(row ->
                        new TextRow((int) row.getStartingLineNumber(), this == SPACE ? words(row) : row.getFields()))
                .filter(row -> row.extent() > 0);
    }

    private static boolean isOneColumn(List<String> lines) {
        return lines.size() > 1
                && ONE_NAME.matcher(lines.get(0)).matches()
                && lines.stream()
                        .skip(1)
                        .allMatch(line -> CellText.isNumber(CellText.trim(line))
                                || ONE_WORD.matcher(line).matches());
    }

    private Cut cut(String sample) {
        List<TextRow> rows = rows(new StringReader(sample)).limit(SAMPLE_ROWS).toList();
        Map<Integer, List<TextRow>> byWidth =
                rows.stream().collect(Collectors.groupingBy(row -> row.cells().size()));
        boolean headed = byWidth.values().stream()
                .filter(alike -> 2 * alike.size() > rows.size() + 1)
                .flatMap(List::stream)
                .anyMatch(row -> row.filled() > 1 && row.numbers() == 0);
        return new Cut(
                this,
                rows.stream().mapToLong(TextRow::numbers).sum(),
                rows.stream().mapToLong(TextRow::filled).sum(),
                headed);
    }

    /** A run of spaces is one separator, and NumPy starts its header with a lone {@code #}. */
    private static List<String> words(CsvRecord row) {
        return row.getFields().stream()
                .filter(cell -> !cell.isEmpty())
                .dropWhile("#"::equals)
                .toList();
    }

    private static Reader tabsAsSpaces(Reader text) {
        return new FilterReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                for (int i = offset; i < offset + count; i++) {
                    buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
                }
                return count;
            }
        };
    }
}
