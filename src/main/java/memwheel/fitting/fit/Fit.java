package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.inference.optimising.Solution;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.SimilarityModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A maximum likelihood fit of one model to one unit's trials.
 *
 * @param priors those that took part in the search
 * @param heldOut the cross-validated log-likelihood; NaN if there is none
 */
public record Fit(
        FitUnit unit,
        LikelihoodModel model,
        List<Trial> trials,
        Design design,
        Priors priors,
        Solution solution,
        double heldOut)
        implements Outcome {
    /** The Bays toolbox puts the least for a reliable mixture fit here. */
    private static final int FEW_TRIALS = 30;

    /** Every parameter, free or fixed. */
    public Values values() {
        return solution.values();
    }

    @Override
    public List<Estimate> estimates() {
        return solution.estimates();
    }

    public Optional<Estimate> estimate(String name) {
        return estimates().stream().filter(e -> e.name().equals(name)).findFirst();
    }

    public FitCriteria criteria() {
        return solution.criteria().withHeldOut(heldOut);
    }

    @Override
    public Optional<FitCriteria> maximum() {
        return Optional.of(criteria());
    }

    /** The criteria of fits that share out the responses of so many trials. */
    public static FitCriteria summed(List<? extends Outcome> fits, int trials) {
        List<FitCriteria> all =
                fits.stream().flatMap(fit -> fit.maximum().stream()).toList();
        return new FitCriteria(
                trials,
                all.stream().mapToInt(FitCriteria::k).sum(),
                all.stream().mapToDouble(FitCriteria::logLik).sum(),
                all.stream().mapToDouble(FitCriteria::heldOut).sum());
    }

    /** Whether any parameter was left to be fitted. */
    public boolean isFree() {
        return criteria().k() > 0;
    }

    public boolean converged() {
        return solution.converged();
    }

    /** Whether any parameter ended on a bound. For a proportion at 0 that is common and harmless. */
    public boolean atBound() {
        return estimates().stream().anyMatch(Estimate::atBound);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(model.cautions(design));
        if (criteria().logLik() == Double.NEGATIVE_INFINITY) {
            warnings.add("some responses are impossible at these parameter values");
        } else if (!converged()) {
            warnings.add("the search did not converge");
        }
        if (solution.missed()) {
            warnings.add("the search missed the best fit (a profile met a higher likelihood), so do not rely on it");
        }
        if (isFree() && trials.size() < FEW_TRIALS) {
            warnings.add("the estimates are unreliable with fewer than " + FEW_TRIALS + " trials");
        }
        model.parameters(design).stream()
                .filter(parameter -> !parameter.isShare()
                        && estimate(parameter.name()).orElseThrow().atBound())
                .forEach(parameter -> warnings.add(parameter.name() + " ended on a bound of its range"));
        return warnings;
    }

    @Override
    public List<Attribution> attributions() {
        return model.attributions(trials, values());
    }

    /** The fitted similarity by distance in radians, for the models that have one of their own. */
    public Optional<DoubleUnaryOperator> similarity() {
        return (model instanceof ReportModel report ? report.core() : model) instanceof SimilarityModel similar
                        && !similar.borrowsSimilarity()
                ? Optional.of(similar.similarity(values()))
                : Optional.empty();
    }

    @Override
    public List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        LikelihoodModel.Answerer answerer = model.answerer(values());
        List<Trial> simulated = new ArrayList<>(repeats * trials.size());
        for (int i = 0; i < repeats * trials.size(); i++) {
            simulated.add(answerer.answer(trials.get(i % trials.size()), rng));
        }
        return simulated;
    }
}
