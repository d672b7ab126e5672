package memwheel.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import memwheel.model.Design;
import memwheel.trials.Trial;

/** The trials of one fit, in the order of the table. */
final class TrialBatch {
    private final FitUnit unit;
    private final List<Trial> trials;
    private final Design design;

    /** The places of its responses among those of the table, ascending. */
    private final int[] places;

    /** The unit's features are replaced by those that the trials report. */
    TrialBatch(FitUnit group, List<Observation> observations) {
        List<Trial> all = new ArrayList<>(observations.size());
        int each = observations.get(0).features().size();
        places = new int[each * observations.size()];
        for (Observation observation : observations) {
            for (int i = 0; i < each; i++) {
                places[each * all.size() + i] = observation.place() + i;
            }
            all.add(observation.trial());
        }
        trials = Collections.unmodifiableList(all);
        design = Design.of(trials);
        unit = new FitUnit(group.id(), group.groups(), group.setSize(), design.reported());
    }

    FitUnit unit() {
        return unit;
    }

    List<Trial> trials() {
        return trials;
    }

    Design design() {
        return design;
    }

    int responses() {
        return places.length;
    }

    /** Whether every response of the other is in this one. */
    boolean contains(TrialBatch other) {
        for (int place : other.places) {
            if (Arrays.binarySearch(places, place) < 0) {
                return false;
            }
        }
        return true;
    }
}
