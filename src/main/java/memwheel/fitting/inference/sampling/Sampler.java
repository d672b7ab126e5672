package memwheel.fitting.inference.sampling;

import java.util.List;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Transition;
import memwheel.fitting.inference.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws from a log density with the No-U-Turn sampler, in several chains. Each chain tunes its step size and the scale
 * of every coordinate during warm-up. The draws depend on the seed alone, not on the number of threads.
 *
 * @param warmup iterations of each chain that are spent on tuning and thrown away
 * @param draws iterations of each chain that are kept
 * @param acceptance the mean acceptance probability that the step size is tuned to; a higher one makes shorter steps
 */
public record Sampler(int chains, int warmup, int draws, double acceptance) {
    public static final int DEFAULT_DRAWS = 500;

    /** With steps shorter than is usual, for a posterior that narrows sharply in places. */
    public Sampler(int chains, int warmup, int draws) {
        this(chains, warmup, draws, 0.9);
    }

    /** Four chains of 500 warm-up iterations and this many draws. */
    public static Sampler withDraws(int draws) {
        return new Sampler(4, 500, draws);
    }

    public Sampler accepting(double share) {
        return new Sampler(chains, warmup, draws, share);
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
        double stepSize = new Warmup(nuts, acceptance, listener).run(warmup, density.scales());

        double[][] positions = new double[draws][];
        Transition[] transitions = new Transition[draws];
        for (int i = 0; i < draws; i++) {
            transitions[i] = nuts.step(stepSize);
            positions[i] = nuts.position();
            listener.run();
        }
        return new Draws.Chain(List.of(positions), List.of(transitions));
    }
}
