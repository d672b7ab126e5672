package memwheel.fitting.inference.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Prior;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Samples a hierarchical {@link FormulaModel}. Where it pays, the cells' likelihoods are read from {@link LikelihoodTable}s.
 * The draws are then checked against the exact likelihood, and made again with finer tables, or none, if they fail.
 *
 * @param listener is told of each iteration
 */
public record MultilevelSampler(Sampler sampler, long seed, Workers workers, Runnable listener) {
    /**
     * The most that the error of the whole log-likelihood may vary over the posterior, as an SD. To first order, no
     * posterior mean is off by more than this many of its own SDs, and it would take an error that followed that very
     * quantity to get near it.
     */
    private static final double TOLERANCE = 0.15;

    private static final int CHECKED_DRAWS = 60;

    /** A run with divergences is made again at this acceptance, and so with shorter steps. */
    private static final double CAREFUL = 0.99;

    /** The first tables' step, in standard errors of one predictor in that cell, but no wider than the widest. */
    private static final double FIRST_STEP = 1.5;

    private static final double WIDEST_STEP = 0.35;
    private static final int REFINEMENTS = 2;

    /** A cell with fewer trials costs less to evaluate than its table costs to keep. */
    private static final int FEWEST_TRIALS = 8;

    /** Samples the posterior, given each participant's values of the parameters that are not free. */
    public Solution sample(FormulaModel model, List<Trial> trials, Map<String, Values> fixed, Priors priors) {
        RegressionLikelihood exact = RegressionLikelihood.of(
                model, trials, (id, point) -> model.links(Objects.requireNonNull(fixed.get(id)), point), priors);
        DifferentiableFunction pooled = (eta, gradient) -> {
            double sum = exact.pooled(eta, gradient, Information.UNWANTED);
            for (int axis = 0; axis < eta.length; axis++) {
                Prior prior = model.predictors().get(axis).parameter().prior();
                sum += prior.logDensity(eta[axis]);
                gradient[axis] += prior.derivative(eta[axis]);
            }
            return sum;
        };
        Values any = fixed.values().iterator().next();
        Maximum centre = Maximum.of(
                pooled, exact.trials(), new StartingPoints(model, exact).ofModel(model.links(any, Labels.NONE), any));
        RealMatrix information = centre.information(pooled);
        double[] perTrial = new double[centre.x().length];
        Arrays.setAll(perTrial, axis -> Math.abs(information.getEntry(axis, axis)) / exact.trials());
        boolean pays = centre.x().length <= LikelihoodTable.MOST_AXES
                && exact.trials() >= FEWEST_TRIALS * exact.cells().size();
        Sampler tuned = sampler;
        Runnable told = listener;
        for (int halvings = 0; ; halvings++) {
            boolean tabulated = pays && halvings <= REFINEMENTS;
            double fineness = Math.scalb(1.0, -halvings);
            RegressionLikelihood used = tabulated ? exact.with(cell -> table(cell, perTrial, fineness)) : exact;
            MultilevelDensity density = new MultilevelDensity(model, used, centre.x(), perTrial);
            Draws draws = tuned.sample(density, seed, workers, told);
            told = () -> {};
            if (draws.divergences() > 0 && tuned.acceptance() < CAREFUL) {
                tuned = tuned.accepting(CAREFUL);
                draws = tuned.sample(density, seed, workers, told);
            }
            OptionalDouble error =
                    tabulated ? OptionalDouble.of(error(density, draws, used, exact)) : OptionalDouble.empty();
            if (error.orElse(0) <= TOLERANCE) {
                return new MultilevelPosterior(model, fixed, density, draws).solution(trials, error, workers);
            }
        }
    }

    private static DifferentiableFunction table(RegressionLikelihood.Cell cell, double[] perTrial, double fineness) {
        double[] steps = new double[perTrial.length];
        Arrays.setAll(
                steps,
                axis -> fineness * Math.min(WIDEST_STEP, FIRST_STEP / Math.sqrt(cell.trials() * perTrial[axis])));
        return new LikelihoodTable(cell.likelihood(), steps);
    }

    private double error(
            MultilevelDensity density, Draws draws, RegressionLikelihood used, RegressionLikelihood exact) {
        List<double[]> positions = draws.positions();
        List<Double> errors = workers.map(CHECKED_DRAWS, i -> {
            List<Coefficients> at = density.coefficients(positions.get(i * positions.size() / CHECKED_DRAWS));
            List<Coefficients> unused = at.stream().map(Coefficients::zeros).toList();
            return used.at(at, unused, Information.UNWANTED) - exact.at(at, unused, Information.UNWANTED);
        });
        return Math.sqrt(StatUtils.variance(
                errors.stream().mapToDouble(Double::doubleValue).toArray()));
    }
}
