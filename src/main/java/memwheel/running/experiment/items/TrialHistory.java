package memwheel.running.experiment.items;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What earlier trials leave for the next.
 *
 * @param seed the session's, which orders the values that come only once
 * @param recent the sets of the last completed trials, the latest first
 * @param dealt how many values of each such pool have been used
 */
public record TrialHistory(long seed, List<TrialItems> recent, Map<ValuePool, Integer> dealt) {
    static final int REMEMBERED = 20;

    public static TrialHistory start(long seed) {
        return new TrialHistory(seed, List.of(), Map.of());
    }

    /** After an attempt. What an aborted one showed is used up too. */
    public TrialHistory after(TrialItems items, boolean completed) {
        return new TrialHistory(
                seed,
                completed
                        ? Stream.concat(Stream.of(items), recent.stream())
                                .limit(REMEMBERED)
                                .toList()
                        : recent,
                items.dealt());
    }

    /** None if there was no such trial, or it had no such set. */
    List<Item> set(String name, int trialsAgo) {
        return trialsAgo > recent.size()
                ? List.of()
                : recent.get(trialsAgo - 1).sets().getOrDefault(name, List.of());
    }

    /** Every value of an attribute on so many of the last trials. */
    Set<ItemValue> used(Attribute attribute, int trials) {
        return recent.stream()
                .limit(trials)
                .flatMap(trial -> trial.sets().values().stream())
                .flatMap(List::stream)
                .flatMap(item -> Stream.ofNullable(item.values().get(attribute)))
                .collect(Collectors.toSet());
    }
}
