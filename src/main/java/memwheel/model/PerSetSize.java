package memwheel.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Something that depends on the set size, made when it is first needed. For one thread. */
public final class PerSetSize<T> {
    private final IntFunction<T> maker;
    private final Map<Integer, T> made = new HashMap<>();

    public PerSetSize(IntFunction<T> maker) {
        this.maker = maker;
    }

    public T get(int setSize) {
        return made.computeIfAbsent(setSize, maker::apply);
    }
}
