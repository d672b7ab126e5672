package memwheel.fit.sampling;

import java.util.List;
import memwheel.circular.Seeds;
import memwheel.fit.Workers;
import memwheel.model.LogDensity;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws from a log density with the No-U-Turn sampler, in several chains. Each chain tunes its step size and the scale
 * of every coordinate during warm-up. The draws depend on the seed alone, not on the number of threads.
 *
 * @param warmup iterations of each chain that are spent on tuning and thrown away
 * @param draws iterations of each chain that are kept
 */
public record Sampler(int chains, int warmup, int draws) {
    public static final int DEFAULT_DRAWS = 500;

    /** Four chains of 500 warm-up iterations and this many draws. */
    public static Sampler withDraws(int draws) {
        return new Sampler(4, 500, draws);
    }

    /** The iterations of all chains together. */
    public int iterations() {
        return chains * (warmup + draws);
    }

    /** Runs the chains. The listener is told of each iteration, from the thread of its chain. */
    public Draws sample(LogDensity density, long seed, Workers workers, Runnable listener) {
        return new Draws(workers.map(chains, chain -> run(density, Seeds.stream(seed, "chain", chain), listener)));
    }

    private Draws.Chain run(LogDensity density, UniformRandomProvider rng, Runnable listener) {
        Nuts nuts = new Nuts(density, rng);
        double stepSize = new Warmup(nuts, listener).run(warmup);
        double[][] positions = new double[draws][];
        int divergences = 0;
        int saturated = 0;
        for (int i = 0; i < draws; i++) {
            Nuts.Transition transition = nuts.step(stepSize);
            positions[i] = nuts.position();
            divergences += transition.divergent() ? 1 : 0;
            saturated += transition.saturated() ? 1 : 0;
            listener.run();
        }
        return new Draws.Chain(List.of(positions), divergences, saturated);
    }
}
