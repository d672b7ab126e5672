package memwheel.model.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Which item a cue selects, and how many spikes its report is then decoded from: Lugtmeijer's equations 12 to 16, for
 * one set size. Each layout is worked out once. For one thread.
 */
public final class CueSelection {
    private final CueRace race;
    private final Optional<BindingIndex> thinning;
    private final Map<CueLayout, SpikeWeights[]> known = new HashMap<>();

    /**
     * @param rate the mean number of spikes for an item
     * @param index the binding index, if the model has one; the decoder must then have a node for every count
     * @param sloped whether slopes are wanted; without, they mean nothing
     */
    public CueSelection(int setSize, double rate, SpikeDecoder cue, OptionalDouble index, boolean sloped) {
        thinning = index.isPresent() ? Optional.of(new BindingIndex(rate, index.getAsDouble())) : Optional.empty();
        race = new CueRace(
                setSize, new CueErrors(thinning.map(BindingIndex::selectingRate).orElse(rate), cue, sloped));
    }

    /** By place in the layout and number of spikes for the report, the probability of both. Not to be changed. */
    public SpikeWeights[] probabilities(CueLayout layout) {
        return known.computeIfAbsent(layout, unknown -> {
            SpikeWeights[] wins = race.run(unknown);
            thinning.ifPresent(index -> Arrays.setAll(wins, place -> index.forReport(wins[place])));
            return wins;
        });
    }
}
