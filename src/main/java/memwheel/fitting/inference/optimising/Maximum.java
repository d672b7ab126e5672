package memwheel.fitting.inference.optimising;

import java.util.List;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;

/**
 * The highest point that climbs from some starts reach, for a function that is not simply a model's likelihood.
 *
 * @param converged no direction leads measurably higher from it
 */
public record Maximum(Values values, double height, boolean converged) {
    /** Climbs a function that sums over so many trials, which gives a first guess at its curvature. */
    public static Maximum of(Likelihood function, List<Parameter> parameters, int trials, List<Values> starts) {
        ParameterSpace space = ParameterSpace.of(parameters, Values.NONE);
        LocalMaximum best = new MultiStart(
                        new Objective(function, space, trials),
                        starts.stream().map(space::coordinates).toList())
                .best();
        return new Maximum(space.values(best.x()), best.height(), best.converged());
    }
}
