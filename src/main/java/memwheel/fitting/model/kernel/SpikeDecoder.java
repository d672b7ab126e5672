package memwheel.fitting.model.kernel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The error of a value decoded from a number of spikes. With none it is uniform. For one thread. */
public interface SpikeDecoder {
    /** One error, as decoded from the spikes of each node but 0. */
    interface Reading {
        double density(int node);

        /** The derivative with respect to κ of the logarithm of the density. */
        double score(int node);
    }

    /** The same for an error in each lane, written into a row. */
    interface Readings {
        void densities(int node, double[] into);

        void scores(int node, double[] into);
    }

    CountGrid grid();

    /** The Fisher information in one spike. */
    double information();

    /** An error with this cosine, for the nodes below this one. */
    Reading read(int nodes, double cosine);

    /** The same for the cosine in each lane. */
    default Readings read(int nodes, Lanes lanes, double[] cosines) {
        Reading[] each = new Reading[lanes.count()];
        Arrays.setAll(each, lane -> read(nodes, cosines[lane]));
        return new Readings() {
            @Override
            public void densities(int node, double[] into) {
                for (int lane = 0; lane < each.length; lane++) {
                    into[lane] = each[lane].density(node);
                }
            }

            @Override
            public void scores(int node, double[] into) {
                for (int lane = 0; lane < each.length; lane++) {
                    into[lane] = each[lane].score(node);
                }
            }
        };
    }

    double sample(int spikes, UniformRandomProvider rng);

    /** The mean resultant length of the error when the count is Poisson with this rate. */
    double resultant(double rate);
}
