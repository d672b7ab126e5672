package memwheel.trials;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Sorts things into lists by a key, in an order that never depends on hash codes. */
public final class Partition {
    private Partition() {}

    /** The keys are in order of first appearance. */
    public static <T, K> Map<K, List<T>> of(Collection<T> things, Function<T, K> key) {
        Map<K, List<T>> parts = new LinkedHashMap<>();
        for (T thing : things) {
            parts.computeIfAbsent(key.apply(thing), first -> new ArrayList<>()).add(thing);
        }
        return parts;
    }

    public static <T, K extends Comparable<K>> Map<K, List<T>> sorted(Collection<T> things, Function<T, K> key) {
        return sorted(things, key, Comparator.<K>naturalOrder());
    }

    public static <T, K> Map<K, List<T>> sorted(Collection<T> things, Function<T, K> key, Comparator<K> order) {
        Map<K, List<T>> sorted = new TreeMap<>(order);
        sorted.putAll(of(things, key));
        return sorted;
    }
}
