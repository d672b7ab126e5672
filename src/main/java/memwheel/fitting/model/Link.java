package memwheel.fitting.model;

/**
 * Maps a parameter onto the whole real line, where priors are stated, effects add and people are averaged. Its limits
 * decide how: with none it stays as it is, with a lower one its logarithm is taken, and with both its log odds.
 */
public record Link(double lower, double upper) {
    public static final Link IDENTITY = new Link(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Link LOG = new Link(0, Double.POSITIVE_INFINITY);
    public static final Link LOGIT = new Link(0, 1);

    /** The value on the link scale. It is infinite at a limit, such as a share of 0. */
    public double apply(double value) {
        if (Double.isFinite(upper)) {
            return Math.log((value - lower) / (upper - value));
        }
        return Double.isFinite(lower) ? Math.log(value - lower) : value;
    }

    public double inverse(double eta) {
        if (Double.isFinite(upper)) {
            return Math.min(upper, lower + (upper - lower) / (1 + Math.exp(-eta)));
        }
        return Double.isFinite(lower) ? lower + Math.exp(eta) : eta;
    }

    /** The derivative of {@link #inverse}, where that has this value. */
    public double derivative(double value) {
        if (Double.isFinite(upper)) {
            return (value - lower) * (upper - value) / (upper - lower);
        }
        return Double.isFinite(lower) ? value - lower : 1;
    }

    @Override
    public String toString() {
        if (Double.isFinite(upper)) {
            return equals(LOGIT) ? "logit" : "logit over " + new Parameter.Range(lower, upper);
        }
        return Double.isFinite(lower) ? "log" : "identity";
    }
}
