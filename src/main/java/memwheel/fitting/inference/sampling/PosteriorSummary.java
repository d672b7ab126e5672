package memwheel.fitting.inference.sampling;

import memwheel.fitting.inference.Percentiles;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The posterior of one quantity.
 *
 * @param lower the 2.5th percentile
 * @param upper the 97.5th percentile
 * @param rhat rank-normalised split R-hat: near 1 when the chains agree
 * @param ess the bulk effective sample size
 */
public record PosteriorSummary(
        String name, double mean, double sd, double lower, double upper, double rhat, double ess) {
    /** From the draws of each of several chains of equal length. */
    public static PosteriorSummary of(String name, double[][] chains) {
        double[] all = ChainDiagnostics.pooled(chains);
        Percentiles ends = Percentiles.of(all);
        ChainDiagnostics diagnostics = ChainDiagnostics.of(chains);
        return new PosteriorSummary(
                name,
                StatUtils.mean(all),
                Math.sqrt(StatUtils.variance(all)),
                ends.lower(),
                ends.upper(),
                diagnostics.rhat(),
                diagnostics.ess());
    }

    public PosteriorSummary named(String other) {
        return new PosteriorSummary(other, mean, sd, lower, upper, rhat, ess);
    }
}
