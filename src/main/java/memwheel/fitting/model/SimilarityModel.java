package memwheel.fitting.model;

import java.util.function.DoubleUnaryOperator;

/** A model that is built on a function of psychological similarity. */
public interface SimilarityModel {
    /** Similarity by distance in radians: 1 at 0, and 0 at π. */
    DoubleUnaryOperator similarity(Values p);

    /** Whether the function is that of another model's fit. */
    default boolean borrowsSimilarity() {
        return false;
    }
}
