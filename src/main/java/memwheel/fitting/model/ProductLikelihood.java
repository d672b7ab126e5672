package memwheel.fitting.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The likelihood of independent observations and its gradient, from the density of each and its derivatives. */
public record ProductLikelihood<T>(List<T> observations, Function<Values, Pointwise<T>> densities)
        implements Likelihood.Scored {
    @Override
    public double at(Values p, double[] gradient, Information information) {
        Pointwise<T> pointwise = densities.apply(p);
        double[] score = new double[p.names().size()];
        Arrays.fill(gradient, 0);
        LogProduct product = new LogProduct();
        for (T observation : observations) {
            Arrays.fill(score, 0);
            double density = pointwise.at(observation, score);
            product.timesDensity(density);
            double inverse = 1 / density;
            for (int i = 0; i < score.length; i++) {
                score[i] *= inverse;
                gradient[i] += score[i];
            }
            information.add(score);
        }
        return product.log();
    }
}
