package memwheel.model;

/** A log-likelihood of some trials, as a function of the parameters. Not for sharing between threads. */
public interface Likelihood {
    /** The natural logarithm, with densities per radian; −∞ where a trial is impossible. */
    double at(Values p);

    /** A likelihood that knows its own gradient, which spares the optimiser its finite differences. */
    interface Differentiable extends Likelihood {
        /** Also writes the partial derivatives, in the order of {@code p.names()}. Shares count as unconstrained. */
        double at(Values p, double[] gradient);

        @Override
        default double at(Values p) {
            return at(p, new double[p.names().size()]);
        }
    }
}
