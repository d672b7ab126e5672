package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.inference.regression.CellEstimate;
import memwheel.fitting.inference.regression.Effect;
import memwheel.fitting.inference.regression.FormulaEstimates;
import memwheel.fitting.inference.regression.FormulaMaximum;
import memwheel.fitting.inference.regression.MultilevelPosterior;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A fit with formulas: one participant's by maximum likelihood, or everyone's hierarchically.
 *
 * @param heldOut the cross-validated log-likelihood; NaN if there is none
 */
public record FormulaFit(
        FitUnit unit,
        List<Trial> trials,
        FormulaEstimates found,
        List<Effect> effects,
        List<TermTest> tests,
        List<CellEstimate> cells,
        double heldOut)
        implements Outcome {
    /** How many draws a trial's probabilities are averaged over. */
    private static final int AVERAGED = 20;

    /** With fewer trials for each, the likelihood ratio is not distributed as χ². */
    private static final int TRIALS_A_COEFFICIENT = 10;

    FormulaFit(TrialBatch batch, FormulaEstimates found, double heldOut) {
        this(batch.unit(), batch.trials(), found, found.effects(), found.tests(), found.cells(), heldOut);
    }

    @Override
    public LikelihoodModel model() {
        return formulas().model();
    }

    public FormulaModel formulas() {
        return found.model();
    }

    @Override
    public Optional<FitCriteria> maximum() {
        return found instanceof FormulaMaximum best
                ? Optional.of(best.criteria().withHeldOut(heldOut))
                : Optional.empty();
    }

    @Override
    public Optional<MultilevelPosterior> sampled() {
        return found instanceof MultilevelPosterior posterior ? Optional.of(posterior) : Optional.empty();
    }

    public Optional<TermTest> test(String parameter, String term) {
        return tests.stream()
                .filter(test -> test.parameter().equals(parameter)
                        && test.term().label().equals(term))
                .findFirst();
    }

    /** A test is of the whole term, and goes with each of its coefficients. A member of a population has none. */
    public Optional<TermTest> testOf(Effect effect) {
        return test(effect.parameter(), effect.term())
                .filter(test -> effect.id().equals(id()));
    }

    /** One participant's free parameters that have no terms, and are the same in every cell. */
    @Override
    public List<Estimate> estimates() {
        List<Estimate> estimates = new ArrayList<>();
        for (LinearPredictor predictor :
                sampled().isPresent() ? List.<LinearPredictor>of() : formulas().predictors()) {
            List<Uncertain> values = cells.stream()
                    .filter(cell ->
                            cell.parameter().equals(predictor.parameter().name()))
                    .map(CellEstimate::value)
                    .toList();
            Uncertain first = values.get(0);
            if (predictor.terms().isEmpty()
                    && values.stream().allMatch(value -> value.estimate() == first.estimate())) {
                Parameter.Range bounds = predictor.parameter().bounds();
                boolean atBound = Math.min(first.estimate() - bounds.lower(), bounds.upper() - first.estimate()) < 1e-6;
                estimates.add(new Estimate(
                        predictor.name(), first.estimate(), first.lower(), first.upper(), atBound, Estimate.Role.FREE));
            }
        }
        return estimates;
    }

    @Override
    public List<Attribution> attributions() {
        return new FittedTrials(found, trials, "id").attributions(AVERAGED);
    }

    @Override
    public List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        return new FittedTrials(found, trials, "id").simulate(repeats, rng);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(formulas().cautions());
        warnings.addAll(found.warnings());
        if (sampled().isEmpty()
                && trials.size() < TRIALS_A_COEFFICIENT * formulas().size()) {
            warnings.add("the estimates and tests are unreliable with fewer than " + TRIALS_A_COEFFICIENT
                    + " trials for each coefficient");
        } else if (sampled().isPresent()
                && trials.stream().map(Trial::id).distinct().count() < 3) {
            warnings.add("with fewer than three participants, the population's values mostly repeat their priors");
        }
        return warnings;
    }
}
