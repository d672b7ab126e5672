package memwheel.model;

import java.util.Arrays;
import java.util.List;
import memwheel.trials.Trial;

/** A log-likelihood of some trials, as a function of the parameters. Not for sharing between threads. */
public interface Likelihood {
    /** The natural logarithm, with densities per radian; −∞ where a trial is impossible. */
    double at(Values p);

    /** The sum of this and another, such as a log prior. It has a gradient if both do. */
    default Likelihood plus(Likelihood other) {
        if (this instanceof Differentiable first && other instanceof Differentiable second) {
            return (Differentiable) (p, gradient) -> {
                double[] more = new double[gradient.length];
                double sum = first.at(p, gradient) + second.at(p, more);
                Arrays.setAll(gradient, i -> gradient[i] + more[i]);
                return sum;
            };
        }
        return p -> at(p) + other.at(p);
    }

    /** A likelihood that knows its own gradient, which spares the optimiser its finite differences. */
    interface Differentiable extends Likelihood {
        /**
         * Also writes the partial derivatives, in the order of {@code p.names()}. Shares count as unconstrained, and a
         * parameter that is never free may be given 0.
         */
        double at(Values p, double[] gradient);

        @Override
        default double at(Values p) {
            return at(p, new double[p.names().size()]);
        }

        /** This likelihood, but where a density underflows, the model's log densities and their forward differences. */
        default Differentiable backedBy(LikelihoodModel model, List<Trial> trials) {
            return new UnderflowGuard(
                    this, p -> trials.stream().mapToDouble(model.logDensity(p)).sum());
        }
    }
}
