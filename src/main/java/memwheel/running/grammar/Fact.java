package memwheel.running.grammar;

import memwheel.files.Decimals;

/**
 * One value.
 *
 * @param word empty if it has none
 * @param number in its base unit; NaN if it has none
 */
public record Fact(String word, double number) {
    public static final Fact NONE = new Fact("", Double.NaN);

    /** A value as a file writes it. */
    public static Fact of(String text) {
        return new Fact(
                text, Calculation.constant(text).map(Calculation::number).orElse(Double.NaN));
    }

    public static Fact of(double number) {
        return new Fact(Decimals.exact(number), number);
    }

    public static Fact of(boolean holds) {
        return new Fact(Boolean.toString(holds), holds ? 1 : 0);
    }
}
