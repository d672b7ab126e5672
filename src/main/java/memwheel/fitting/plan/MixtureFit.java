package memwheel.fitting.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;

/**
 * The plain mixture, fitted to some reports of one feature in order to class them or to learn their precision. It
 * is a measure of the data, and no result of its own.
 */
public record MixtureFit(LikelihoodModel model, Solution solution) {
    /** Empty if the trials are too few. With swaps, each needs the feature of every item. */
    public static Optional<MixtureFit> of(List<ReportTrial> trials, Feature feature, boolean swaps) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(StandardAnalysis.classifier(swaps));
        List<Trial> reports = trials.stream()
                .<Trial>map(trial ->
                        trial.withResponses(List.of(trial.response(feature).orElseThrow())))
                .toList();
        Design design = Design.of(reports);
        return reports.size() < Fitter.freeParameters(model.parameters(design), Values.NONE) + 2
                ? Optional.empty()
                : Optional.of(
                        new MixtureFit(model, new Fitter(model, reports, design, Values.NONE, Priors.NONE).roughFit()));
    }

    public double logLik() {
        return solution.criteria().orElseThrow().logLik();
    }

    /** Of each of some reports of its feature: 0 for the target, j for non-target j, and none for a guess. */
    public List<OptionalInt> likeliestItems(List<Trial> reports) {
        return model.attributions(reports, solution.values()).stream()
                .map(one -> one.sources().likeliestItem())
                .toList();
    }
}
