package memwheel.fitting.model.population;

import java.util.Arrays;
import memwheel.circular.Angles;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.kernel.CueLayout;
import memwheel.fitting.model.kernel.RetrievalBatch;
import memwheel.trials.Feature;

/** A report together with the cue that it was retrieved by. */
final class Retrieval implements RetrievalBatch.Report {
    final Recall recall;
    final Feature cue;
    private final CueLayout layout;

    /** A retrieval by any value of a feature, which need not be the target's. */
    Retrieval(Recall recall, Feature cue, double cueValue) {
        this.recall = recall;
        this.cue = cue;
        double[] distances = recall.trial().items().values(cue);
        Arrays.setAll(distances, j -> Angles.distance(distances[j], cueValue));
        layout = new CueLayout(distances);
    }

    /** A retrieval by the cue that the trial gave. */
    static Retrieval byTrialCue(Recall recall) {
        return new Retrieval(recall, recall.cue(), recall.trial().items().target(recall.cue()));
    }

    @Override
    public Feature feature() {
        return recall.feature();
    }

    @Override
    public CueLayout layout() {
        return layout;
    }

    @Override
    public double cosine(int place) {
        return recall.cosine(layout.item(place));
    }
}
