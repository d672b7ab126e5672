package memwheel.fitting.model;

import java.util.function.ToDoubleFunction;

/** A function of a vector, with its gradient. It is all that the optimiser and the sampler know of a model. */
@FunctionalInterface
public interface DifferentiableFunction {
    /** The value at x. Overwrites {@code gradient} with the partial derivatives there. */
    double at(double[] x, double[] gradient);

    /** The same for a log-likelihood, which adds to the information if it can. */
    default double at(double[] x, double[] gradient, Information information) {
        return at(x, gradient);
    }

    /** The value alone. */
    default double at(double[] x) {
        return at(x, new double[x.length]);
    }

    /**
     * A function that has no gradient of its own, with that of forward differences.
     *
     * @param step for each coordinate and its value, the small move to make; negative to stay under an upper bound
     */
    static DifferentiableFunction byDifferences(ToDoubleFunction<double[]> function, Step step) {
        return new DifferentiableFunction() {
            @Override
            public double at(double[] x) {
                return function.applyAsDouble(x);
            }

            @Override
            public double at(double[] x, double[] gradient) {
                double value = at(x);
                for (int i = 0; i < x.length; i++) {
                    double[] beside = x.clone();
                    beside[i] += step.of(i, x[i]);
                    gradient[i] = (at(beside) - value) / (beside[i] - x[i]);
                }
                return value;
            }
        };
    }

    /** The step of a finite difference. */
    @FunctionalInterface
    interface Step {
        double of(int coordinate, double value);
    }

    /** A log-likelihood that has the score of each observation. */
    @FunctionalInterface
    interface Scored extends DifferentiableFunction {
        @Override
        double at(double[] x, double[] gradient, Information information);

        @Override
        default double at(double[] x, double[] gradient) {
            return at(x, gradient, Information.UNWANTED);
        }
    }
}
