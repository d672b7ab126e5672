package memwheel.fitting.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The likelihood of independent observations and its gradient, from the density of each and its ofDensity. */
public record ProductLikelihood<T>(List<T> observations, Function<Values, Pointwise<T>> densities)
        implements Likelihood {

    @Override
    public double at(Values p, double[] gradient) {
        Pointwise<T> pointwise = densities.apply(p);
        double[] ofDensity = new double[p.names().size()];
        Arrays.fill(gradient, 0);
        LogProduct product = new LogProduct();
        for (T observation : observations) {
            double density = pointwise.at(observation, ofDensity);
            product.timesDensity(density);
            double inverse = 1 / density;
            for (int i = 0; i < ofDensity.length; i++) {
                gradient[i] += ofDensity[i] * inverse;
                ofDensity[i] = 0;
            }
        }
        return product.log();
    }
}
