package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.fitting.model.Design;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * The trials of one fit, in the order of the table.
 *
 * @param places those of its responses among the table's, ascending
 */
record TrialBatch(FitUnit unit, List<Trial> trials, Design design, List<Integer> places) {
    /**
     * A trial as one model takes it: whole, or with one of its two reports.
     *
     * @param place numbers the responses of the whole table, in order; that of this one's first
     * @param alone the trial had no other report
     * @param lack what the model needs and the trial does not have
     */
    record Observation(Trial trial, int place, boolean alone, Optional<String> lack) {
        List<Feature> features() {
            return trial.features();
        }
    }

    /** The unit's features are replaced by those that the trials report. */
    static TrialBatch of(FitUnit group, List<Observation> observations) {
        List<Trial> trials = observations.stream().map(Observation::trial).toList();
        Design design = Design.of(trials);
        List<Integer> places = new ArrayList<>();
        for (Observation one : observations) {
            IntStream.range(one.place, one.place + one.features().size()).forEach(places::add);
        }
        FitUnit unit = new FitUnit(group.id(), group.groups(), group.setSize(), design.reported(), group.order());
        return new TrialBatch(unit, trials, design, places);
    }

    int responses() {
        return places.size();
    }

    /** Whether every response of the other is in this one. */
    boolean contains(TrialBatch other) {
        return other.places.stream().allMatch(place -> Collections.binarySearch(places, place) >= 0);
    }

    /** Each participant's part, in order. All keep the design of the whole. */
    List<TrialBatch> byParticipant() {
        int each = places.size() / trials.size();
        return Partition.sorted(
                        IntStream.range(0, trials.size()).boxed().toList(),
                        i -> trials.get(i).id(),
                        FitUnit::compareLabels)
                .entrySet()
                .stream()
                .map(its -> new TrialBatch(
                        new FitUnit(its.getKey(), unit.groups(), unit.setSize(), unit.features(), unit.order()),
                        its.getValue().stream().map(trials::get).toList(),
                        design,
                        its.getValue().stream()
                                .flatMap(i -> places.subList(i * each, (i + 1) * each).stream())
                                .toList()))
                .toList();
    }
}
