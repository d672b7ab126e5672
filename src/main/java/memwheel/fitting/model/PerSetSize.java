package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Something that depends on the set size, made when it is first needed. For one thread. */
public final class PerSetSize<T> {
    private final IntFunction<T> maker;
    private final List<@Nullable T> made = new ArrayList<>();

    public PerSetSize(IntFunction<T> maker) {
        this.maker = maker;
    }

    public T get(int setSize) {
        while (made.size() <= setSize) {
            made.add(null);
        }
        T known = made.get(setSize);
        if (known == null) {
            known = maker.apply(setSize);
            made.set(setSize, known);
        }
        return known;
    }
}
