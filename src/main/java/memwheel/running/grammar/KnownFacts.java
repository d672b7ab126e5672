package memwheel.running.grammar;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Facts that will not change. */
public final class KnownFacts implements Facts {
    public static final KnownFacts NONE = new KnownFacts(Map.of(), null);

    private final Map<String, Fact> values;
    private final @Nullable Facts before;

    public KnownFacts(Map<String, Fact> values, @Nullable Facts before) {
        this.values = Map.copyOf(values);
        this.before = before;
    }

    /** These with others added or replaced. */
    public KnownFacts with(Map<String, Fact> others) {
        Map<String, Fact> all = new HashMap<>(values);
        all.putAll(others);
        return new KnownFacts(all, before);
    }

    /** The same, with another past. */
    public KnownFacts after(@Nullable Facts other) {
        return new KnownFacts(values, other);
    }

    @Override
    public double number(String key) {
        return values.getOrDefault(key, Fact.NONE).number();
    }

    @Override
    public String word(String key) {
        return values.getOrDefault(key, Fact.NONE).word();
    }

    @Override
    public @Nullable Facts before() {
        return before;
    }
}
