package memwheel.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.Collectors;

/** Numbers as text, the same in every locale and Java version. Those for files have no trailing zeros. */
public final class Decimals {
    private static final double SMALLEST_PRINTED = 1e-4;
    private static final int MOST_PLACES = 6;

    private Decimals() {}

    /** The value to at most this many decimal places. NaN, which stands for absent, gives the empty string. */
    public static String rounded(double value, int places) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        double scaled = value * Math.pow(10, places);
        // The exact expansion of a double is slow to find, and matters only near a tie or for many digits.
        boolean clear = Math.abs(scaled) < 1e9 && Math.abs(scaled - Math.rint(scaled)) < 0.4999;
        return plain(
                clear
                        ? BigDecimal.valueOf(Math.round(scaled), places)
                        : new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN));
    }

    /** The value to at most this many significant digits. NaN gives the empty string. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        // Where the logarithm errs across a power of ten, so few digits round to that power anyway.
        return value != 0 && digits <= 9
                ? rounded(value, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))))
                : plain(new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)));
    }

    /** Text that reads back as exactly this value. NaN gives the empty string. */
    public static String exact(double value) {
        String brief = significant(value, 15);
        return !Double.isFinite(value) || Double.parseDouble(brief) == value ? brief : significant(value, 17);
    }

    /** The same as {@link #significant}, but with an exponent where it is very large or small, as a p value can be. */
    public static String compact(double value, int digits) {
        boolean extreme = Double.isFinite(value) && value != 0 && (Math.abs(value) >= 1e9 || Math.abs(value) < 1e-6);
        return extreme
                ? new BigDecimal(value, new MathContext(digits))
                        .stripTrailingZeros()
                        .toString()
                : significant(value, digits);
    }

    /** As a paper prints it, with this many decimals, trailing zeros and a true minus sign. NaN gives a dash. */
    public static String printed(double value, int places) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
        }
        return new BigDecimal(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .toPlainString()
                .replace('-', '−');
    }

    /** As a paper prints it, to three significant digits or to the unit. */
    public static String printed(double value) {
        return value != 0 && Math.abs(value) < SMALLEST_PRINTED
                ? (value < 0 ? "−" : "") + powerOfTen(Math.log10(Math.abs(value)))
                : printed(value, placesOf(value));
    }

    /** The decimals that give a value three significant digits. */
    public static int placesOf(double value) {
        return value == 0 || !Double.isFinite(value)
                ? 0
                : Math.max(0, Math.min(MOST_PLACES, 2 - (int) Math.floor(Math.log10(Math.abs(value) / 0.9995))));
    }

    /** Such as {@code 3.1 × 10⁴²}, from the number's logarithm, since a Bayes factor can be too large for a double. */
    public static String powerOfTen(double log10) {
        long exponent = (long) Math.floor(log10 + Math.log10(10 / 9.95));
        String raised = Long.toString(exponent)
                .chars()
                .mapToObj(digit -> String.valueOf(digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')))
                .collect(Collectors.joining());
        return printed(Math.pow(10, log10 - exponent), 1) + " × 10" + raised;
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    private static String nonFinite(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value > 0 ? "Inf" : "-Inf";
    }
}
