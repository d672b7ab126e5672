package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.files.Decimals;

/**
 * One parameter of a model.
 *
 * @param meaning what it is, in a few plain words
 * @param alias a second name that sets it; the same as the name if there is none
 * @param bounds where a fit searches
 * @param domain where the model is defined: what {@code --fix} and an observer accept
 * @param typical the value of an observer that is not told otherwise
 * @param link the scale on which effects add and people are averaged, which need not be that of the search
 * @param prior the default, on the link scale
 * @param corners ascending values inside the bounds at which the likelihood has a kink
 * @param origin for a parameter that is never free, where its value comes from
 */
public record Parameter(
        String name,
        String meaning,
        String alias,
        Scale scale,
        Range bounds,
        Range domain,
        double typical,
        Link link,
        Prior prior,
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

    /** A share is then within 10⁻¹³ of its limit. */
    private static final double FURTHEST_ON_LINK = 30;

    /** On ln κ, as in bmm. */
    private static final Prior OF_KAPPA = new Prior.Gaussian(2, 1);

    public Parameter {
        corners = List.copyOf(corners);
        if (!bounds.contains(typical) || (scale == Scale.LOG && bounds.lower() <= 0)) {
            throw new IllegalArgumentException(name + " cannot have bounds of " + bounds + " around " + typical);
        }
    }

    /** A positive quantity, searched on a log scale. It can be fixed anywhere from 10⁻⁶ to 10⁶. */
    public static Parameter positive(String name, double lower, double upper, double typical) {
        return plain(name, Scale.LOG, lower, upper, typical, Link.LOG, aroundLogOf(typical))
                .definedFrom(Math.min(lower, SMALLEST), Math.max(upper, LARGEST));
    }

    /** A positive quantity that may also be 0, and so is searched on a linear scale. */
    public static Parameter upTo(String name, double upper, double typical) {
        return plain(name, Scale.LINEAR, 0, upper, typical, Link.LOG, aroundLogOf(typical));
    }

    /** The concentration of von Mises errors, with the usual bounds. */
    public static Parameter concentration(String name, double typical) {
        return concentration(name, 0.001, 1e4, typical).meaning("how precise a remembered value is");
    }

    public static Parameter concentration(String name, double lower, double upper, double typical) {
        return plain(name, Scale.LOG, lower, upper, typical, Link.LOG, OF_KAPPA).definedFrom(0, LARGEST);
    }

    /** A quantity that has no meaning outside its bounds. */
    public static Parameter between(String name, double lower, double upper, double typical) {
        return plain(name, Scale.LINEAR, lower, upper, typical, new Link(lower, upper), new Prior.Logistic());
    }

    /** A quantity of either sign, whose bounds only limit the search. Its prior is centred on the typical value. */
    public static Parameter signed(String name, double lower, double upper, double typical, double priorSd) {
        return plain(name, Scale.LINEAR, lower, upper, typical, Link.IDENTITY, new Prior.Gaussian(typical, priorSd));
    }

    /** One of a set of proportions that sum to 1. List them all: one fewer than their number are free. */
    public static Parameter share(String name, double typical) {
        return plain(name, Scale.SHARE, 0, 1, typical, Link.LOGIT, new Prior.Logistic());
    }

    /** 95% of it lies within a factor of 7 of the typical value. The mean is rounded, to be easy to quote. */
    private static Prior aroundLogOf(double typical) {
        return new Prior.Gaussian(Math.round(10 * Math.log(typical)) / 10.0, 1);
    }

    private static Parameter plain(
            String name, Scale scale, double lower, double upper, double typical, Link link, Prior prior) {
        Range bounds = new Range(lower, upper);
        return new Parameter(
                name, name, name, scale, bounds, bounds, typical, link, prior, List.of(), Optional.empty());
    }

    /** This parameter with its meaning. Until it is given one, its name stands in. */
    public Parameter meaning(String words) {
        return new Parameter(name, words, alias, scale, bounds, domain, typical, link, prior, corners, origin);
    }

    public Parameter definedFrom(double lower, double upper) {
        Range range = new Range(lower, upper);
        return new Parameter(name, meaning, alias, scale, bounds, range, typical, link, prior, corners, origin);
    }

    public Parameter alsoCalled(String other) {
        return new Parameter(name, meaning, other, scale, bounds, domain, typical, link, prior, corners, origin);
    }

    public Parameter withCorners(List<Double> kinks) {
        return new Parameter(name, meaning, alias, scale, bounds, domain, typical, link, prior, kinks, origin);
    }

    public Parameter takenFrom(Origin source) {
        Optional<Origin> from = Optional.of(source);
        return new Parameter(name, meaning, alias, scale, bounds, domain, typical, link, prior, corners, from);
    }

    public double lower() {
        return bounds.lower();
    }

    public double upper() {
        return bounds.upper();
    }

    public boolean isShare() {
        return scale == Scale.SHARE;
    }

    public boolean isProportion() {
        return isShare() || namesAProportion(name);
    }

    /** The convention holds for derived quantities too. */
    public static boolean namesAProportion(String name) {
        return name.startsWith("p_");
    }

    /** An estimate from so many trials on the link scale. The logit of 0 or 1 is infinite, so a proportion is kept half a trial away from both. */
    public double estimateOnLink(double estimate, int trials) {
        double inset = isProportion() ? 0.5 / trials * (upper() - lower()) : 0;
        return onLink(Math.max(lower() + inset, Math.min(upper() - inset, estimate)));
    }

    /** A value on the link scale, kept finite. */
    public double onLink(double value) {
        double eta = link.apply(value);
        return link.equals(Link.IDENTITY) ? eta : Math.max(-FURTHEST_ON_LINK, Math.min(FURTHEST_ON_LINK, eta));
    }

    /** The value that these settings give this parameter, under either of its names. */
    public OptionalDouble in(Values settings) {
        String given = settings.has(name) ? name : alias;
        return settings.has(given) ? OptionalDouble.of(settings.get(given)) : OptionalDouble.empty();
    }

    /** The value a fraction of the way from the typical one to another, on this parameter's scale. */
    public double towards(double other, double fraction) {
        return scale == Scale.LOG
                ? typical * Math.pow(other / typical, fraction)
                : typical + fraction * (other - typical);
    }
}
