package memwheel.model.kernel;

import memwheel.circular.Quadrature;
import org.apache.commons.rng.UniformRandomProvider;

/** The error of a value decoded from a number of spikes. With none it is uniform. For one thread. */
public interface SpikeDecoder {
    /** The Fisher information in one spike. */
    double information();

    /** The density of an error with this cosine, given at least one spike. */
    double density(int spikes, double cosine);

    /** The sum over n ≥ 1 of {@code weights[n]} times the density for n spikes. */
    double weighted(double[] weights, double cosine);

    double sample(int spikes, UniformRandomProvider rng);

    /** The mean resultant length of the error when the count is Poisson with this rate. */
    default double resultant(double rate) {
        double[] counts = SpikeCounts.probabilities(rate);
        double narrowest = 1 / Math.sqrt(1 + counts.length * information());
        return 2
                * Quadrature.widening(narrowest, 1, Math.PI)
                        .integrate(error -> Math.cos(error) * weighted(counts, Math.cos(error)));
    }
}
