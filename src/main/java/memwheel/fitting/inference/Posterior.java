package memwheel.fitting.inference;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The draws behind a hierarchical fit.
 *
 * @param population the draws of each coefficient, SD and correlation, by name
 * @param summaries of those, and for a model that is a hierarchy by definition, of each level's parameters too
 * @param tableError the SD over the draws of the error in the log-likelihood, if that was read from tables
 */
public record Posterior(
        Draws draws, Map<String, double[]> population, List<Estimate> summaries, OptionalDouble tableError) {
    public double highestRhat() {
        return summaries.stream().mapToDouble(Estimate::rhat).max().orElseThrow();
    }

    public double leastEss() {
        return summaries.stream().mapToDouble(Estimate::ess).min().orElseThrow();
    }
}
