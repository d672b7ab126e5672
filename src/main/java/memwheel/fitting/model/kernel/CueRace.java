package memwheel.fitting.model.kernel;

import java.util.List;

/**
 * Lugtmeijer's equations 12 and 13: the chance that an item has n spikes and its decoded cue value is the closest to
 * the cue. With Sₖ(s) the chance that item k is decoded further than s from the cue, that is the chance of n spikes
 * times the mean of Πₖ≠ⱼ Sₖ over the distances at which those spikes put item j. For one thread.
 */
sealed interface CueRace permits FourierRace, GridRace {
    /** The work of a series grows as the square of a cue's sharpness, and that of the grid only in proportion. */
    int MOST_STEPS_FOR_A_SERIES = 96;

    /** The quicker way to run it. It gives slopes only if it is {@code sloped}. */
    static CueRace of(int setSize, CueErrors errors, boolean sloped) {
        return errors.steps <= MOST_STEPS_FOR_A_SERIES
                ? new FourierRace(setSize, errors, sloped)
                : new GridRace(setSize, errors, sloped);
    }

    /**
     * Runs it for as many layouts as there are lanes.
     *
     * @param wins is given, by place in the layout, the probability of having each number of spikes and being selected
     */
    void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins);
}
