package memwheel.fitting.formula;

import java.util.Locale;

/**
 * A column as a formula names it, bare or inside a function.
 *
 * @param order the K of {@code harmonics(x, K)}, and otherwise 0
 */
public record Predictor(Kind kind, String column, int order) {
    /** How the column is to be taken. */
    public enum Kind {
        /** As its values suggest. */
        BARE,
        FACTOR,
        LINEAR,
        LOG,
        HARMONICS,
        DOG;

        String function() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String label() {
        return kind == Kind.BARE ? column : kind.function() + "(" + column + (order > 0 ? ", " + order : "") + ")";
    }
}
