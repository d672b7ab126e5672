package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What earlier trials leave for the next.
 *
 * @param seed the session's, which orders the values that come only once
 * @param targets those of the last completed trials, the latest first
 * @param last each set of the last completed trial
 * @param dealt how many values of each such pool have been used
 */
public record TrialHistory(long seed, List<Item> targets, Map<String, List<Item>> last, Map<ValuePool, Integer> dealt) {
    static final int REMEMBERED = 20;

    public static TrialHistory start(long seed) {
        return new TrialHistory(seed, List.of(), Map.of(), Map.of());
    }

    /** After an attempt. What an aborted one showed is used up too. */
    public TrialHistory after(TrialItems items, boolean completed) {
        return new TrialHistory(
                seed,
                completed
                        ? Stream.concat(Stream.of(items.target()), targets.stream())
                                .limit(REMEMBERED)
                                .toList()
                        : targets,
                completed ? items.sets() : last,
                items.dealt());
    }
}
