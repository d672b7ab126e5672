package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.sampling.LogDensity;
import memwheel.fitting.model.Information;
import org.apache.commons.rng.UniformRandomProvider;

/** The log posterior of a hierarchical {@link FormulaModel}, with the coordinates of one predictor after another. */
final class MultilevelDensity implements LogDensity {
    private final RegressionLikelihood likelihood;
    private final List<PredictorCoordinates> parts = new ArrayList<>();
    private final double[] centre;

    /** Chains start around the linear predictors {@code centre}, about which each trial has this information. */
    MultilevelDensity(FormulaModel model, RegressionLikelihood likelihood, double[] centre, double[] perTrial) {
        this.likelihood = likelihood;
        this.centre = centre;
        for (int axis = 0; axis < centre.length; axis++) {
            parts.add(new PredictorCoordinates(model, parts, likelihood, perTrial[axis]));
        }
    }

    PredictorCoordinates part(int axis) {
        return parts.get(axis);
    }

    @Override
    public int dimension() {
        return parts.isEmpty() ? 0 : parts.get(parts.size() - 1).end();
    }

    @Override
    public double[] start(UniformRandomProvider rng) {
        double[] x = LogDensity.super.start(rng);
        for (int axis = 0; axis < centre.length; axis++) {
            parts.get(axis).start(x, centre[axis]);
        }
        return x;
    }

    @Override
    public Optional<double[]> scales() {
        double[] scales = new double[dimension()];
        Arrays.fill(scales, 1);
        parts.forEach(part -> part.guessScales(scales));
        return Optional.of(scales);
    }

    List<Coefficients> coefficients(double[] x) {
        return ofZ(toZ(x));
    }

    double[] toZ(double[] x) {
        double[] z = x.clone();
        for (PredictorCoordinates part : parts) {
            part.toZ(z);
        }
        return z;
    }

    List<Coefficients> ofZ(double[] z) {
        List<Coefficients> all = new ArrayList<>(parts.size());
        for (PredictorCoordinates part : parts) {
            all.add(part.coefficients(z));
        }
        return all;
    }

    @Override
    public double at(double[] x, double[] gradient) {
        double[] z = toZ(x);
        List<Coefficients> at = ofZ(z);
        List<Coefficients> ofLikelihood = new ArrayList<>(at.size());
        for (Coefficients its : at) {
            ofLikelihood.add(its.zeros());
        }
        double sum = likelihood.at(at, ofLikelihood, Information.UNWANTED);
        // Last first, since a predictor's deviations depend on the coordinates of the earlier ones that it is tied to.
        Arrays.fill(gradient, 0);
        double[] priors = new double[at.size()];
        for (int axis = at.size() - 1; axis >= 0; axis--) {
            priors[axis] = parts.get(axis).logPrior(x, z, at.get(axis), ofLikelihood.get(axis), gradient);
        }
        for (double prior : priors) {
            sum += prior;
        }
        return sum;
    }
}
