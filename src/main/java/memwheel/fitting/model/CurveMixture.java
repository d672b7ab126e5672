package memwheel.fitting.model;

import java.util.List;
import memwheel.trials.Feature;

/**
 * A density at given parameter values, as a weighted sum of a few even curves around each item. Only the weights depend on the trial, so
 * whatever is done to the curves is done once for all trials. Each curve is itself a density. For one thread.
 */
public interface CurveMixture {
    /** The uniform curve. */
    int GUESSES = 0;

    /**
     * Those of the curves around one item.
     *
     * @param derivatives by curve, and then by parameter
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Weights(double[] values, double[][] derivatives) {
        /** All 0. */
        public Weights(int curves, int parameters) {
            this(new double[curves], new double[curves][parameters]);
        }
    }

    /** A curve other than the uniform one, at an error with this cosine. Its derivatives are added to the gradient. */
    double curve(Feature feature, int curve, double cosine, double[] gradient);

    /** For each item. Together they sum to 1. */
    List<Weights> weights(Recall recall);
}
