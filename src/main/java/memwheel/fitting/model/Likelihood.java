package memwheel.fitting.model;

import java.util.List;
import memwheel.circular.Vectors;
import memwheel.trials.Trial;

/** A log-likelihood of some trials, as a function of the parameters. Not for sharing between threads. */
@FunctionalInterface
public interface Likelihood {
    /**
     * The natural logarithm, with densities per radian; −∞ where a trial is impossible. Also writes the partial
     * derivatives, in the order of {@code p.names()}. Shares count as unconstrained, and a parameter that is never free may
     * be given 0.
     */
    double at(Values p, double[] gradient);

    /** The value alone. */
    default double at(Values p) {
        return at(p, new double[p.names().size()]);
    }

    /** The sum of this and a multiple of another, such as a log prior. */
    default Likelihood plus(double weight, Likelihood other) {
        return (p, gradient) -> {
            double[] more = new double[gradient.length];
            double sum = at(p, gradient) + weight * other.at(p, more);
            Vectors.add(gradient, weight, more);
            return sum;
        };
    }

    /** As a function of the vector of these parameters' values. */
    default DifferentiableFunction of(List<String> names) {
        return new DifferentiableFunction() {
            @Override
            public double at(double[] x) {
                return Likelihood.this.at(Values.of(names, x));
            }

            @Override
            public double at(double[] x, double[] gradient) {
                return Likelihood.this.at(Values.of(names, x), gradient);
            }
        };
    }

    /** This likelihood, but where a density underflows, the sum of the model's log densities. */
    default Likelihood backedBy(LikelihoodModel model, List<Trial> trials) {
        return new UnderflowGuard(this, new SummedLogDensities(model, trials));
    }
}
