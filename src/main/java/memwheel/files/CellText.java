package memwheel.files;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the text of a cell stands for. */
public final class CellText {
    private static final Set<String> NO_VALUE = Set.of("na", "nan", "n/a", "#n/a", "<na>", "null");

    /** These may be the name of a condition, so they are absent only where a number is expected. */
    private static final Set<String> NO_NUMBER = Set.of("none", "undefined", ".", "-", "--", "–", "—", "[]");

    /** How a list shows its one number under NumPy 2. */
    private static final Pattern NUMPY = Pattern.compile("\\[np\\.(?:float|int)\\d+\\((.*)\\)]");

    private static final int MOST_LISTED = 40;
    private static final int LONGEST_QUOTED = 60;

    private CellText() {}

    /** The cell without padding, including no-break spaces, or the quotes that padding hid from the parser. */
    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        boolean quoted = start > 0 && end - start >= 2 && cell.charAt(start) == '"' && cell.charAt(end - 1) == '"';
        return quoted ? cell.substring(start + 1, end - 1) : cell.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return c < 128 ? c <= ' ' : Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    public static boolean isAbsent(String cell) {
        return cell.isEmpty()
                || (cell.length() <= 4
                        && !Character.isDigit(cell.charAt(0))
                        && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)));
    }

    public static boolean isAbsentNumber(String cell) {
        return isAbsent(cell) || NO_NUMBER.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /**
     * The finite number in a cell, or NaN. It may have a decimal comma, a typographic minus, or the brackets of the
     * one-element list in which PsychoPy saves a click.
     */
    public static double number(String cell) {
        // Within brackets a comma parts the items of a list, and is no decimal mark.
        if (cell.startsWith("[") && cell.endsWith("]") && !cell.contains(",")) {
            Matcher numpy = NUMPY.matcher(cell);
            return plainNumber(numpy.matches() ? numpy.group(1) : cell.substring(1, cell.length() - 1));
        }
        return plainNumber(cell);
    }

    /** The same, with no brackets. */
    public static double plainNumber(String cell) {
        if (cell.isEmpty() || cell.endsWith(",")) {
            return Double.NaN;
        }
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ((c < '0' || c > '9') && "-.,+eE−".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = Double.parseDouble(cell.replace(',', '.').replace('−', '-'));
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** The cell for a number from a binary file. It reads back as exactly that number. */
    public static String of(double value) {
        return value == (long) value ? Long.toString((long) value) : Decimals.exact(value);
    }

    /** Whether two cells are the same word in any case, or the same number. */
    public static boolean match(String cell, String other) {
        return cell.equalsIgnoreCase(other) || number(cell) == number(other);
    }

    /** A cell, short enough for a message. */
    public static String quoted(String cell) {
        String line = cell.replaceAll("\\p{Cntrl}", " ");
        return "'" + (line.length() > LONGEST_QUOTED ? line.substring(0, LONGEST_QUOTED) + "…" : line) + "'";
    }

    /** Names, few enough for a message. */
    public static String listed(List<String> names) {
        String first = names.stream()
                .limit(MOST_LISTED)
                .map(CellText::quoted)
                .map(name -> name.substring(1, name.length() - 1))
                .collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }
}
