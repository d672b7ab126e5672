package memwheel.fitting.inference.sampling;

import java.util.Optional;
import memwheel.fitting.model.DifferentiableFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** A log density over all of ℝⁿ, up to a constant: all that a sampler knows. Several threads may call it at once. */
public interface LogDensity extends DifferentiableFunction {
    int dimension();

    /** Roughly how far each coordinate spreads, if that is known beforehand. It shortens the warm-up. */
    default Optional<double[]> scales() {
        return Optional.empty();
    }

    /** Where a chain begins. Chains should begin well apart, so that their agreement means something. */
    default double[] start(UniformRandomProvider rng) {
        return rng.doubles(dimension(), -1, 1).toArray();
    }
}
