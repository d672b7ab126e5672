package memwheel.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text: the same in every locale and Java version, with no exponent and no trailing zeros. */
public final class Decimals {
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
