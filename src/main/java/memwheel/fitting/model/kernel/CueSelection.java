package memwheel.fitting.model.kernel;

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
    private final int setSize;
    private final int components;
    private final int nodes;
    private final CueRace race;
    private final Optional<BindingIndex> thinning;
    private final CueLayouts layouts;
    private final List<SpikeWeights[]> known = new ArrayList<>();

    /**
     * @param rate the mean number of spikes for an item
     * @param index the binding index, if the model has one; the decoder must then have a node for every count
     * @param withGradient whether derivatives are wanted; without, they are 0
     */
    public CueSelection(
            int setSize,
            CueLayouts layouts,
            double rate,
            SpikeDecoder cue,
            OptionalDouble index,
            boolean withGradient) {
        this.setSize = setSize;
        this.layouts = layouts;
        thinning = index.isPresent() ? Optional.of(new BindingIndex(rate, index.getAsDouble())) : Optional.empty();
        CueErrors errors =
                new CueErrors(thinning.map(BindingIndex::selectingRate).orElse(rate), cue);
        components = withGradient ? 3 : 1;
        nodes = errors.counts.nodes();
        race = CueRace.of(setSize, errors, withGradient);
    }

    /** By place in the layout and number of spikes for the report, the probability of both. Not to be changed. */
    public SpikeWeights[] probabilities(CueLayout layout) {
        int number = layouts.number(layout);
        if (number >= known.size()) {
            for (List<CueLayout> batch : Lanes.batches(layouts.from(known.size()))) {
                WeightRows[] wins = probabilities(batch, Lanes.of(batch.size()));
                for (int i = 0; i < batch.size(); i++) {
                    int lane = i;
                    known.add(Arrays.stream(wins).map(rows -> rows.lane(lane)).toArray(SpikeWeights[]::new));
                }
            }
        }
        return known.get(number);
    }

    /** The same for a layout in each lane. */
    WeightRows[] probabilities(List<CueLayout> batch, Lanes lanes) {
        WeightRows[] wins = new WeightRows[setSize];
        Arrays.setAll(wins, place -> new WeightRows(lanes, components, nodes));
        race.run(batch, lanes, wins);
        thinning.ifPresent(index -> Arrays.setAll(wins, place -> index.forReport(wins[place], lanes)));
        return wins;
    }
}
