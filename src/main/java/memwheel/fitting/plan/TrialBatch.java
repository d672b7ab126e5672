package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.Model;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * The trials of one fit, in the order of the table. Each has as many responses as every other.
 *
 * @param places those of its responses among the table's, ascending
 */
public record TrialBatch(FitUnit unit, List<Trial> trials, Design design, List<Integer> places) {
    /**
     * A trial as one model takes it: whole, or with one of its two reports.
     *
     * @param place numbers the responses of the whole table, in order; that of this one's first
     */
    record Observation(Trial trial, int place) {}

    /** The unit's features are replaced by those that the trials report. */
    static TrialBatch of(FitUnit group, List<Observation> observations) {
        List<Trial> trials = observations.stream().map(Observation::trial).toList();
        Design design = Design.of(trials);
        List<Integer> places = new ArrayList<>();
        for (Observation one : observations) {
            IntStream.range(one.place, one.place + one.trial.features().size()).forEach(places::add);
        }
        FitUnit unit = new FitUnit(group.id(), group.groups(), group.setSize(), design.reported(), group.order());
        return new TrialBatch(unit, trials, design, places);
    }

    static TrialBatch joined(FitUnit group, List<TrialBatch> parts) {
        return of(
                group,
                parts.stream()
                        .flatMap(TrialBatch::observations)
                        .sorted(Comparator.comparingInt(Observation::place))
                        .toList());
    }

    private Stream<Observation> observations() {
        return IntStream.range(0, trials.size())
                .mapToObj(i -> new Observation(trials.get(i), places.get(i * (places.size() / trials.size()))));
    }

    /** Without the trials that a rule leaves out, which are counted. Empty, with the reason logged, if none is left. */
    Optional<TrialBatch> without(Exclusion rule, Model model, OmissionLog log) {
        List<Observation> kept =
                observations().filter(one -> !rule.applies().test(one.trial)).toList();
        log.drop(model, rule.reason(), trials.size() - kept.size());
        if (kept.isEmpty()) {
            log.skip(model, "every trial was dropped", List.of(unit));
            return Optional.empty();
        }
        return Optional.of(kept.size() == trials.size() ? this : of(unit, kept));
    }

    public int responses() {
        return places.size();
    }

    /** Whether every response of the other is in this one. */
    public boolean contains(TrialBatch other) {
        return other.places.stream().allMatch(place -> Collections.binarySearch(places, place) >= 0);
    }

    /** Each participant's part, in order. */
    List<TrialBatch> byParticipant() {
        return Partition.sorted(observations().toList(), one -> one.trial.id(), Wording.NATURAL_ORDER)
                .entrySet()
                .stream()
                .map(its -> of(
                        new FitUnit(its.getKey(), unit.groups(), unit.setSize(), unit.features(), unit.order()),
                        its.getValue()))
                .toList();
    }
}
