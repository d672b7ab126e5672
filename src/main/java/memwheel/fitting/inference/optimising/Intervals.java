package memwheel.fitting.inference.optimising;

/** How a fit gets its 95% intervals. */
public sealed interface Intervals {
    /** No intervals. */
    record None() implements Intervals {}

    /** Profile likelihood, for the parameters and for what is a monotone function of one of them. */
    record ProfileLikelihood() implements Intervals {}

    /** Percentiles of refits to trials drawn with replacement, for derived quantities too. */
    record Bootstrap(int resamples, long seed) implements Intervals {}
}
