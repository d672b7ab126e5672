package memwheel.fit;

/**
 * The posterior of one quantity.
 *
 * @param lower the 2.5th percentile
 * @param upper the 97.5th percentile
 * @param rhat rank-normalised split R-hat: near 1 when the chains agree
 * @param ess the bulk effective sample size
 */
public record Summary(String name, double mean, double sd, double lower, double upper, double rhat, double ess) {
    /** From the draws of each of several chains of equal length. */
    public static Summary of(String name, double[][] chains) {
        double[] all = Diagnostics.pooled(chains);
        Percentiles ends = Percentiles.of(all);
        Diagnostics diagnostics = Diagnostics.of(chains);
        return new Summary(
                name,
                Diagnostics.mean(all),
                Math.sqrt(Diagnostics.variance(all)),
                ends.lower(),
                ends.upper(),
                diagnostics.rhat(),
                diagnostics.ess());
    }

    public Summary named(String other) {
        return new Summary(other, mean, sd, lower, upper, rhat, ess);
    }
}
