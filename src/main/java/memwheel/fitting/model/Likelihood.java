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

    /** The same, and adds to the information if it can. */
    default double at(Values p, double[] gradient, Information information) {
        return at(p, gradient);
    }

    /** The value alone. */
    default double at(Values p) {
        return at(p, new double[p.names().size()]);
    }

    /** The sum of this and another: that of other trials, or a multiple of a log prior, which has no information. */
    default Likelihood plus(double weight, Likelihood other) {
        return (Scored) (p, gradient, information) -> {
            double[] more = new double[gradient.length];
            double sum = at(p, gradient, information) + weight * other.at(p, more, information);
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

            @Override
            public double at(double[] x, double[] gradient, Information information) {
                return Likelihood.this.at(Values.of(names, x), gradient, information);
            }
        };
    }

    /** This likelihood, but where a density underflows, the sum of the model's log densities. */
    default Likelihood backedBy(LikelihoodModel model, List<Trial> trials) {
        return new UnderflowGuard(this, new SummedLogDensities(model, trials));
    }

    /** One that has the score of each observation. */
    @FunctionalInterface
    interface Scored extends Likelihood {
        @Override
        double at(Values p, double[] gradient, Information information);

        @Override
        default double at(Values p, double[] gradient) {
            return at(p, gradient, Information.UNWANTED);
        }
    }
}
