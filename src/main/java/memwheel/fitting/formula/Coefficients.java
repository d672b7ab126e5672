package memwheel.fitting.formula;

/**
 * Values for the unknowns of a {@link LinearPredictor}, or a function's slopes in them.
 *
 * @param fixed one for each column, followed, if there is a {@code dog}, by the logarithm of its width over the typical one
 * @param deviations those of one member after another, each with one for every varying column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Coefficients(double[] fixed, double[] deviations) {
    /** In place of a member's number: somebody whose deviations are all 0. */
    public static final int TYPICAL = -1;

    public Coefficients zeros() {
        return new Coefficients(new double[fixed.length], new double[deviations.length]);
    }
}
