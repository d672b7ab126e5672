package memwheel.fitting.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A number that a fit found, with what is known of its uncertainty. Whatever is not known is NaN.
 *
 * @param value the maximum of the likelihood, or the posterior mean
 * @param sd its standard error, or the posterior's SD
 * @param lower the lower end of its 95% interval
 * @param atBound the search ended on a limit of this parameter
 * @param rhat rank-normalised split R-hat: near 1 when the chains agree
 * @param ess the bulk effective sample size
 */
public record Estimate(
        String name,
        Role role,
        double value,
        double sd,
        double lower,
        double upper,
        boolean atBound,
        double rhat,
        double ess) {
    /** How a quantity got its value. */
    public enum Role {
        FREE,
        /** Set by the user, or taken from another fit. */
        FIXED,
        DERIVED,
        /** One bin of an estimated density. */
        DENSITY
    }

    public static Estimate of(String name, Role role, double value) {
        return of(name, role, value, false);
    }

    public static Estimate of(String name, Role role, double value, boolean atBound) {
        return new Estimate(name, role, value, Double.NaN, Double.NaN, Double.NaN, atBound, Double.NaN, Double.NaN);
    }

    /** The mean of some draws, with their SD and central 95%. */
    public static Estimate ofDraws(String name, Role role, double[] draws) {
        return of(name, role, StatUtils.mean(draws)).spreadAs(draws);
    }

    /** With the SD and the central 95% of a sample, interpolated as R's {@code quantile} does by default. */
    public Estimate spreadAs(double[] sample) {
        double[] sorted = Arrays.stream(sample).sorted().toArray();
        return Double.isNaN(sorted[sorted.length - 1])
                ? this
                : withSd(Math.sqrt(StatUtils.variance(sample)))
                        .between(quantile(sorted, 0.025), quantile(sorted, 0.975));
    }

    /** Commons Math gives NaN between two infinite values, and a derived quantity, such as an sd, can be infinite. */
    private static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        double below = sorted[(int) position];
        double above = sorted[(int) Math.ceil(position)];
        return below == above ? below : below + (position - (int) position) * (above - below);
    }

    /** With an interval, whose ends may come in either order. */
    public Estimate between(double oneEnd, double otherEnd) {
        boolean swapped = oneEnd > otherEnd;
        return new Estimate(
                name, role, value, sd, swapped ? otherEnd : oneEnd, swapped ? oneEnd : otherEnd, atBound, rhat, ess);
    }

    public Estimate withSd(double error) {
        return new Estimate(name, role, value, error, lower, upper, atBound, rhat, ess);
    }

    Estimate checked(ChainDiagnostics chains) {
        return new Estimate(name, role, value, sd, lower, upper, atBound, chains.rhat(), chains.ess());
    }

    public Estimate named(String other) {
        return new Estimate(other, role, value, sd, lower, upper, atBound, rhat, ess);
    }

    /** In other units. */
    public Estimate times(double factor) {
        return new Estimate(
                name, role, factor * value, factor * sd, factor * lower, factor * upper, atBound, rhat, ess);
    }

    public static Optional<Estimate> find(List<Estimate> estimates, String name) {
        return estimates.stream().filter(one -> one.name.equals(name)).findFirst();
    }
}
