package memwheel.fitting.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.fitting.model.Values;

/** What a sampler drew, chain by chain. */
public record Draws(List<Chain> chains) {
    private static final double HIGHEST_RHAT = 1.01;
    private static final int LEAST_ESS_PER_CHAIN = 100;

    /**
     * One chain after warm-up.
     *
     * @param positions not to be changed
     */
    public record Chain(List<double[]> positions, List<Transition> transitions) {}

    /** Every position, one chain after another. */
    public List<double[]> positions() {
        return chains.stream().flatMap(chain -> chain.positions().stream()).toList();
    }

    /** How each draw came about, one chain after another. */
    public List<Transition> transitions() {
        return chains.stream().flatMap(chain -> chain.transitions().stream()).toList();
    }

    public int divergences() {
        return (int) transitions().stream().filter(Transition::divergent).count();
    }

    /** A summary of one quantity, from its value at every position. */
    public Estimate summarise(String name, Estimate.Role role, double[] values) {
        int length = values.length / chains.size();
        return Estimate.ofDraws(name, role, values)
                .checked(ChainDiagnostics.of(IntStream.range(0, chains.size())
                        .mapToObj(c -> Arrays.copyOfRange(values, c * length, (c + 1) * length))
                        .toArray(double[][]::new)));
    }

    /** A summary of each of the named quantities that follow from a position. */
    public List<Estimate> summarise(Function<double[], Values> quantities) {
        List<Values> values = positions().stream().map(quantities).toList();
        return values.get(0).names().stream()
                .map(name -> summarise(
                        name,
                        Estimate.Role.FREE,
                        values.stream().mapToDouble(draw -> draw.get(name)).toArray()))
                .toList();
    }

    /** How many draws each chain has. */
    public int length() {
        return chains.get(0).positions().size();
    }

    public int greatestDepth() {
        return transitions().stream().mapToInt(Transition::depth).max().orElseThrow();
    }

    /**
     * What is wrong with the run, in plain words, by the limits of Vehtari et al. (2021). Empty if nothing is. A quantity
     * that has no R-hat is named apart, so that it hides nothing about the others.
     */
    public List<String> warnings(List<Estimate> summaries) {
        List<String> warnings = new ArrayList<>();
        summaries.stream()
                .filter(summary -> summary.rhat() > HIGHEST_RHAT)
                .max(Comparator.comparingDouble(Estimate::rhat))
                .ifPresent(worst -> warnings.add("the chains disagree (R-hat " + Decimals.rounded(worst.rhat(), 3)
                        + " for " + worst.name() + ", above " + HIGHEST_RHAT + "); run longer with --draws"));
        summaries.stream()
                .filter(summary -> summary.ess() < LEAST_ESS_PER_CHAIN * chains.size())
                .min(Comparator.comparingDouble(Estimate::ess))
                .ifPresent(worst -> warnings.add("the draws are worth only " + Decimals.rounded(worst.ess(), 0)
                        + " independent ones for " + worst.name() + "; run longer with --draws"));
        summaries.stream()
                .filter(summary -> Double.isNaN(summary.rhat()) || Double.isNaN(summary.ess()))
                .findFirst()
                .ifPresent(unchecked -> warnings.add("the chains cannot be checked for " + unchecked.name()
                        + ", whose draws do not vary or are not numbers"));
        int total = positions().size();
        if (divergences() > 0) {
            warnings.add(divergences() + " of " + total
                    + " draws diverged, so part of the posterior may have been missed; treat its tails with care");
        }
        long saturated = transitions().stream().filter(Transition::saturated).count();
        if (saturated > total / 10) {
            warnings.add(saturated + " of " + total + " trajectories were cut short, so the chains move slowly");
        }
        return warnings;
    }
}
