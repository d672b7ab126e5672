package memwheel.fitting.model;

import memwheel.trials.Feature;
import memwheel.trials.Trial;

/** The probabilities, given the response, that one report came from the target, each non-target or a guess. */
public record Attribution(Trial trial, Feature feature, ResponseSources sources) {
    /** Bayes' rule, from the parts of the density. */
    public static Attribution of(Recall recall, ResponseSources parts) {
        return new Attribution(recall.trial(), recall.feature(), parts.probabilities());
    }
}
