package memwheel.fitting.fit;

import java.util.List;
import java.util.Optional;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.inference.regression.MultilevelPosterior;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Model;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** What came of putting one model to one unit's trials. */
public sealed interface Outcome permits Fit, FormulaFit, Estimation, Posterior {
    FitUnit unit();

    /** The participant; empty if it is pooled over them. */
    default String id() {
        return unit().id();
    }

    Model model();

    /** In the order of the table. For a model of one report, each holds only the response that was used. */
    List<Trial> trials();

    /** The point estimates: any parameters, and then the derived quantities. A posterior has none. */
    default List<Estimate> estimates() {
        return List.of();
    }

    /** The criteria of a fit by maximum likelihood. */
    default Optional<FitCriteria> maximum() {
        return Optional.empty();
    }

    /** The cross-validated log-likelihood; NaN if there is none. */
    default double heldOut() {
        return Double.NaN;
    }

    /** The draws of a fit that was sampled. */
    default Optional<MultilevelPosterior> sampled() {
        return Optional.empty();
    }

    /** The quantities of those draws, under the names that the files give them. */
    default List<PosteriorSummary> summaries() {
        return sampled().map(MultilevelPosterior::summaries).orElse(List.of());
    }

    /** Where each response came from; empty if the model does not say. Worked out anew on each call. */
    default List<Attribution> attributions() {
        return List.of();
    }

    /** The same trials, answered this many times over, one pass after another. Empty for a method that cannot answer. */
    default List<Trial> simulate(int repeats, UniformRandomProvider rng) {
        return List.of();
    }

    /** Reasons for caution, in plain words. */
    List<String> warnings();

    static <T extends Outcome> List<T> only(Class<T> kind, List<Outcome> outcomes) {
        return outcomes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
