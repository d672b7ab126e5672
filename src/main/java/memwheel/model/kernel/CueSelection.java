package memwheel.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which item a cue selects, and how many spikes its report is then decoded from: Lugtmeijer's equations 12 to 16, for
 * one set size. Each layout is worked out once. For one thread.
 */
public final class CueSelection {
    private final CueRace race;
    private final Optional<BindingIndex> thinning;
    private final CueLayouts layouts;
    private final List<SpikeWeights[]> known = new ArrayList<>();

    /**
     * @param rate the mean number of spikes for an item
     * @param index the binding index, if the model has one; the decoder must then have a node for every count
     * @param sloped whether slopes are wanted; without, they mean nothing
     */
    public CueSelection(
            int setSize, CueLayouts layouts, double rate, SpikeDecoder cue, OptionalDouble index, boolean sloped) {
        this.layouts = layouts;
        thinning = index.isPresent() ? Optional.of(new BindingIndex(rate, index.getAsDouble())) : Optional.empty();
        race = CueRace.of(
                setSize, new CueErrors(thinning.map(BindingIndex::selectingRate).orElse(rate), cue), sloped);
    }

    /** By place in the layout and number of spikes for the report, the probability of both. Not to be changed. */
    public SpikeWeights[] probabilities(CueLayout layout) {
        int number = layouts.number(layout);
        if (number >= known.size()) {
            for (SpikeWeights[] wins : race.run(layouts.from(known.size()))) {
                thinning.ifPresent(index -> Arrays.setAll(wins, place -> index.forReport(wins[place])));
                known.add(wins);
            }
        }
        return known.get(number);
    }
}
