package memwheel.model.population;

import java.util.Arrays;
import memwheel.circular.Angles;
import memwheel.model.Recall;
import memwheel.model.kernel.CueLayout;
import memwheel.trials.Feature;

/** A report together with the cue that it was retrieved by. */
final class Retrieval {
    final Recall recall;
    final Feature cue;
    final CueLayout layout;
    private final int[] places;

    /** A retrieval by any value of a feature, which need not be the target's. */
    Retrieval(Recall recall, Feature cue, double cueValue) {
        this.recall = recall;
        this.cue = cue;
        double[] distances = recall.trial().items().values(cue);
        Arrays.setAll(distances, j -> Angles.distance(distances[j], cueValue));
        layout = new CueLayout(distances);
        places = new int[distances.length];
        Arrays.setAll(places, j -> layout.placeOf(distances[j]));
    }

    /** A retrieval by the cue that the trial gave. */
    static Retrieval byTrialCue(Recall recall) {
        return new Retrieval(recall, recall.cue(), recall.trial().items().target(recall.cue()));
    }

    /** An item's place in the layout. */
    int place(int item) {
        return places[item];
    }
}
