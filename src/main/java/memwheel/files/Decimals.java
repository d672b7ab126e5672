package memwheel.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text: the same in every locale and Java version, with no exponent and no trailing zeros. */
public final class Decimals {
    private Decimals() {}

    /** The value to at most this many decimal places. NaN, which stands for absent, gives the empty string. */
    public static String rounded(double value, int places) {
        return Double.isFinite(value)
                ? plain(new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN))
                : nonFinite(value);
    }

    /** The value to at most this many significant digits. NaN gives the empty string. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? plain(new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)))
                : nonFinite(value);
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
