package memwheel.model.kernel;

import org.apache.commons.rng.UniformRandomProvider;

/** The error of a value decoded from a number of spikes. With none it is uniform. For one thread. */
public interface SpikeDecoder {
    /** One error, as decoded from the spikes of each node but 0. */
    interface Reading {
        double density(int node);

        /** The slope in κ of the logarithm of the density. */
        double score(int node);
    }

    CountGrid grid();

    /** The Fisher information in one spike. */
    double information();

    /** An error with this cosine, for the nodes below this one. */
    Reading read(int nodes, double cosine);

    double sample(int spikes, UniformRandomProvider rng);

    /** The mean resultant length of the error when the count is Poisson with this rate. */
    double resultant(double rate);
}
