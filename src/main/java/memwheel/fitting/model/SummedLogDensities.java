package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import memwheel.trials.Trial;

/** The plain likelihood of any model: slow, safe from underflow, and with a gradient by forward differences. */
record SummedLogDensities(LikelihoodModel model, List<Trial> trials) implements Likelihood {
    /** A forward difference errs by half its step times the curvature, which on a narrow ridge nears 10⁶. */
    private static final double RELATIVE_STEP = 1e-7;

    @Override
    public double at(Values p) {
        return trials.stream().mapToDouble(model.logDensity(p)).sum();
    }

    @Override
    public double at(Values p, double[] gradient) {
        List<Parameter> parameters = model.parameters(Design.of(trials));
        return DifferentiableFunction.byDifferences(
                        x -> at(Values.of(p.names(), x)),
                        (i, value) -> step(parameters, p.names().get(i), value))
                .at(p.toArray(), gradient);
    }

    /** Backwards at an upper bound, beyond which the model may have no density. */
    private static double step(List<Parameter> parameters, String name, double value) {
        Optional<Parameter> parameter =
                parameters.stream().filter(one -> one.name().equals(name)).findFirst();
        boolean logarithmic = value > 0
                && parameter.filter(one -> one.scale() == Parameter.Scale.LOG).isPresent();
        double step = RELATIVE_STEP * (logarithmic ? value : Math.max(1, Math.abs(value)));
        return parameter.filter(one -> value + step > one.upper()).isPresent() ? -step : step;
    }
}
