package memwheel.fitting.model.kernel;

import java.util.List;

/**
 * Lugtmeijer's equations 12 and 13: the chance that an item has n spikes and its decoded cue value is the closest to
 * the cue. With Sₖ(s) the chance that item k is decoded further than s from the cue, that is the chance of n spikes
 * times the mean of Πₖ≠ⱼ Sₖ over the distances at which those spikes put item j. For one thread.
 */
sealed interface CueRace permits FourierRace, GridRace {
    /** The series costs O(steps²) and the grid O(steps), so the series is the faster only up to here. */
    int MOST_STEPS_FOR_A_SERIES = 96;

    /** The faster method for these errors. It computes derivatives only {@code withGradient}. */
    static CueRace of(int setSize, CueErrors errors, boolean withGradient) {
        return errors.steps <= MOST_STEPS_FOR_A_SERIES
                ? new FourierRace(setSize, errors, withGradient)
                : new GridRace(setSize, errors, withGradient);
    }

    /**
     * Computes the selection probabilities of a batch, with one layout in each lane.
     *
     * @param wins receives P(n spikes and selected), for each place in the layout
     */
    void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins);
}
