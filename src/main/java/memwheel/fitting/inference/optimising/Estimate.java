package memwheel.fitting.inference.optimising;

/**
 * One quantity of a fit.
 *
 * @param value NaN where a derived quantity is undefined
 * @param lower the lower end of its 95% interval; NaN if it has none
 * @param atBound the search ended on a limit of this parameter
 */
public record Estimate(String name, double value, double lower, double upper, boolean atBound, Role role) {
    /** How a quantity got its value. */
    public enum Role {
        FREE,
        /** Set by the user, or taken from another fit. */
        FIXED,
        DERIVED
    }

    /** A quantity with no interval that is on no bound. */
    public static Estimate plain(String name, double value, Role role) {
        return new Estimate(name, value, Double.NaN, Double.NaN, false, role);
    }

    Estimate between(double oneEnd, double otherEnd) {
        return new Estimate(name, value, Math.min(oneEnd, otherEnd), Math.max(oneEnd, otherEnd), atBound, role);
    }
}
