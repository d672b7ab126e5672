package memwheel.fitting.formula;

/**
 * Values for the unknowns of a {@link LinearPredictor}, or a function's gradient in them.
 *
 * @param fixed one for each column, followed, if there is a {@code dog}, by the logarithm of its width over the typical one
 * @param deviations those of one bracket after another, and within a bracket those of one level after another
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Coefficients(double[] fixed, double[] deviations) {
    public Coefficients(double[] fixed) {
        this(fixed, new double[0]);
    }

    public Coefficients zeros() {
        return new Coefficients(new double[fixed.length], new double[deviations.length]);
    }
}
