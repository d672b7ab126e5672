package memwheel.fitting.model.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The distinct layouts of one set size that have been met. They outlast an evaluation of a likelihood, so that the next
 * can work them all out together. For one thread.
 */
public final class CueLayouts {
    private final List<CueLayout> layouts = new ArrayList<>();
    private final Map<CueLayout, Integer> numbers = new HashMap<>();

    /** The number of a layout, which is the next if it is new. */
    public int number(CueLayout layout) {
        Integer known = numbers.get(layout);
        if (known != null) {
            return known;
        }
        numbers.put(layout, layouts.size());
        layouts.add(layout);
        return layouts.size() - 1;
    }

    List<CueLayout> from(int number) {
        return layouts.subList(number, layouts.size());
    }
}
