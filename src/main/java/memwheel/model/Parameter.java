package memwheel.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.files.Decimals;

/**
 * One parameter of a model.
 *
 * @param alias a second name that sets it; the same as the name if there is none
 * @param bounds where a fit searches
 * @param domain where the model is defined: what {@code --fix} and an observer accept
 * @param typical the value of an observer that is not told otherwise
 * @param corners ascending values inside the bounds at which the likelihood has a kink
 * @param origin for a parameter that is never free, where its value comes from
 */
public record Parameter(
        String name,
        String alias,
        Scale scale,
        Range bounds,
        Range domain,
        double typical,
        List<Double> corners,
        Optional<Origin> origin) {

    /** How a fit moves a parameter. */
    public enum Scale {
        LOG,
        LINEAR,
        /** One of the model's proportions, which together sum to 1. */
        SHARE
    }

    /** A closed interval. */
    public record Range(double lower, double upper) {
        public boolean contains(double value) {
            return value >= lower && value <= upper;
        }

        @Override
        public String toString() {
            return Decimals.significant(lower, 6) + " to " + Decimals.significant(upper, 6);
        }
    }

    /**
     * A parameter of another model, fitted first to the same participant and feature.
     *
     * @param published the value to use when there are no trials for that fit
     * @param wanted the trials that the other fit needs, in words
     */
    public record Origin(String model, String parameter, OptionalDouble published, String wanted) {}

    private static final double SMALLEST = 1e-6;
    private static final double LARGEST = 1e6;

    public Parameter {
        if (!bounds.contains(typical) || (scale == Scale.LOG && bounds.lower() <= 0)) {
            throw new IllegalArgumentException(name + " cannot have bounds of " + bounds + " around " + typical);
        }
    }

    /** A positive quantity, searched on a log scale. It can be fixed anywhere from 10⁻⁶ to 10⁶. */
    public static Parameter positive(String name, double lower, double upper, double typical) {
        return plain(name, Scale.LOG, lower, upper, typical)
                .definedFrom(Math.min(lower, SMALLEST), Math.max(upper, LARGEST));
    }

    /** A von Mises concentration, with the usual bounds. */
    public static Parameter concentration(String name, double typical) {
        return positive(name, 0.001, 1e4, typical).definedFrom(0, LARGEST);
    }

    /** A quantity that is searched on a linear scale. */
    public static Parameter between(String name, double lower, double upper, double typical) {
        return plain(name, Scale.LINEAR, lower, upper, typical);
    }

    /** One of a set of proportions that sum to 1. List them all: one fewer than their number are free. */
    public static Parameter share(String name, double typical) {
        return plain(name, Scale.SHARE, 0, 1, typical);
    }

    private static Parameter plain(String name, Scale scale, double lower, double upper, double typical) {
        Range bounds = new Range(lower, upper);
        return new Parameter(name, name, scale, bounds, bounds, typical, List.of(), Optional.empty());
    }

    public Parameter definedFrom(double lower, double upper) {
        return new Parameter(name, alias, scale, bounds, new Range(lower, upper), typical, corners, origin);
    }

    public Parameter alsoCalled(String other) {
        return new Parameter(name, other, scale, bounds, domain, typical, corners, origin);
    }

    public Parameter withCorners(List<Double> values) {
        return new Parameter(name, alias, scale, bounds, domain, typical, List.copyOf(values), origin);
    }

    public Parameter takenFrom(Origin source) {
        return new Parameter(name, alias, scale, bounds, domain, typical, corners, Optional.of(source));
    }

    public double lower() {
        return bounds.lower();
    }

    public double upper() {
        return bounds.upper();
    }

    public Link link() {
        return scale == Scale.LOG ? Link.LOG : new Link.Logit(lower(), upper());
    }

    public boolean isShare() {
        return scale == Scale.SHARE;
    }

    /** The value that these settings give this parameter, under either of its names. */
    public OptionalDouble in(Values settings) {
        String given = settings.has(name) ? name : alias;
        return settings.has(given) ? OptionalDouble.of(settings.get(given)) : OptionalDouble.empty();
    }

    /** The value a fraction of the way from the typical one to another, on this parameter's scale. */
    double towards(double other, double fraction) {
        return scale == Scale.LOG
                ? typical * Math.pow(other / typical, fraction)
                : typical + fraction * (other - typical);
    }
}
