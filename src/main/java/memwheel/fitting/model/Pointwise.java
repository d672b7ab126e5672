package memwheel.fitting.model;

/**
 * A differentiable function of one observation at given parameter values, such as the density of a report. It is used by
 * one thread for many observations.
 */
@FunctionalInterface
public interface Pointwise<T> {
    /**
     * The value. Its partial derivatives are added to {@code gradient}, in the order of the values' names. Shares count
     * as unconstrained, and a parameter that is never free may be passed over.
     */
    double at(T observation, double[] gradient);
}
