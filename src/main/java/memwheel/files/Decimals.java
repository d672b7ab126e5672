package memwheel.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text: the same in every locale and Java version, with no exponent and no trailing zeros. */
public final class Decimals {
    /** Every power here is a double exactly. */
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Decimals() {}

    /** The double nearest to digits / 10^places. Both must be at most 10¹⁵, which makes the one division exact enough. */
    public static double of(long digits, int places) {
        return digits / POWERS_OF_TEN[places];
    }

    /** The value to at most this many decimal places. NaN, which stands for absent, gives the empty string. */
    public static String rounded(double value, int places) {
        if (places >= 0 && places < POWERS_OF_TEN.length) {
            double scaled = value * POWERS_OF_TEN[places];
            double digits = Math.rint(scaled);
            // Below 10¹² the product is off by less than 0.001, so away from a tie it rounds as the exact one does.
            if (Math.abs(scaled) < 1e12 && Math.abs(scaled - digits) < 0.499) {
                return plain((long) digits, places);
            }
        }
        return Double.isFinite(value)
                ? plain(new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN))
                : nonFinite(value);
    }

    /** The value to at most this many significant digits. NaN gives the empty string. */
    public static String significant(double value, int digits) {
        double size = Math.abs(value);
        if (digits < 12 && size >= 1e-4 && size < POWERS_OF_TEN[digits]) {
            return rounded(value, digits - 1 - (int) Math.floor(Math.log10(size)));
        }
        return Double.isFinite(value)
                ? plain(new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)))
                : nonFinite(value);
    }

    /** Text that reads back as exactly this value. NaN gives the empty string. */
    public static String exact(double value) {
        String brief = significant(value, 15);
        return !Double.isFinite(value) || Double.parseDouble(brief) == value ? brief : significant(value, 17);
    }

    private static String plain(long digits, int places) {
        long rest = Math.abs(digits);
        int decimals = places;
        while (decimals > 0 && rest % 10 == 0) {
            rest /= 10;
            decimals--;
        }
        char[] text = new char[POWERS_OF_TEN.length + "-0.".length()];
        int start = text.length;
        for (int place = -decimals; rest > 0 || place <= 0; place++, rest /= 10) {
            if (place == 0 && decimals > 0) {
                text[--start] = '.';
            }
            text[--start] = (char) ('0' + rest % 10);
        }
        if (digits < 0) {
            text[--start] = '-';
        }
        return new String(text, start, text.length - start);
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
