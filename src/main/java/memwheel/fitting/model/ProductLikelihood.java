package memwheel.fitting.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The likelihood of independent observations and its gradient, from the density of each and its slopes. */
public record ProductLikelihood<T>(List<T> observations, Function<Values, Pointwise<T>> densities)
        implements Likelihood {

    @Override
    public double at(Values p, double[] gradient) {
        Pointwise<T> sloped = densities.apply(p);
        double[] slopes = new double[p.names().size()];
        Arrays.fill(gradient, 0);
        LogProduct product = new LogProduct();
        for (T observation : observations) {
            double density = sloped.at(observation, slopes);
            product.timesDensity(density);
            double inverse = 1 / density;
            for (int i = 0; i < slopes.length; i++) {
                gradient[i] += slopes[i] * inverse;
                slopes[i] = 0;
            }
        }
        return product.log();
    }
}
