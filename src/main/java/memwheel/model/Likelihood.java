package memwheel.model;

import java.util.Arrays;
import java.util.List;
import memwheel.trials.Trial;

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

        /** This likelihood, but where a density underflows, the model's log densities and their forward differences. */
        default Differentiable backedBy(LikelihoodModel model, List<Trial> trials) {
            Likelihood inLogs =
                    p -> trials.stream().mapToDouble(model.logDensity(p)).sum();
            return (p, gradient) -> {
                double fast = at(p, gradient);
                if (Double.isFinite(fast + Arrays.stream(gradient).sum())) {
                    return fast;
                }
                double value = inLogs.at(p);
                for (int i = 0; i < p.names().size(); i++) {
                    String name = p.names().get(i);
                    double step = 1e-7 * Math.max(1, Math.abs(p.get(name)));
                    gradient[i] = (inLogs.at(p.with(name, p.get(name) + step)) - value) / step;
                }
                return value;
            };
        }
    }
}
