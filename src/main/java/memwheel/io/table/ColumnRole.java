package memwheel.io.table;

import java.util.List;
import java.util.Locale;
import memwheel.trials.Feature;

/**
 * What a column means.
 *
 * @param item which item or quad stimulus the column holds; 0 is the target
 */
public record ColumnRole(Kind kind, Feature feature, int item) {
    public static final ColumnRole ID = of(Kind.ID);
    public static final ColumnRole SET_SIZE = of(Kind.SET_SIZE);
    public static final ColumnRole TASK = of(Kind.TASK);
    public static final ColumnRole CUE = of(Kind.CUE);
    public static final ColumnRole FEATURE = of(Kind.FEATURE);
    public static final ColumnRole LESS_SIMILAR = of(Kind.LESS_SIMILAR);
    public static final List<String> STIMULI = List.of("a1", "a2", "b1", "b2");

    public enum Kind {
        ID,
        SET_SIZE,
        TASK,
        CUE,
        RESPONSE,
        ERROR,
        ITEM,
        /** A non-target's value minus the target's, which is how bmm and MemToolbox hold them. */
        OFFSET,
        RT,
        FEATURE,
        STIMULUS,
        LESS_SIMILAR
    }

    public static ColumnRole of(Kind kind) {
        return of(kind, Feature.UNNAMED);
    }

    public static ColumnRole of(Kind kind, Feature feature) {
        return new ColumnRole(kind, feature, 0);
    }

    public static ColumnRole stimulus(int index) {
        return new ColumnRole(Kind.STIMULUS, Feature.UNNAMED, index);
    }

    /** The same role for another feature. */
    public ColumnRole of(Feature other) {
        return new ColumnRole(kind, other, item);
    }

    /** Whether the column holds the target or a non-target. */
    public boolean isItem() {
        return kind == Kind.ITEM || kind == Kind.OFFSET;
    }

    /** Whether the column holds what the participant did. */
    public boolean isAnswer() {
        return kind == Kind.RESPONSE || kind == Kind.ERROR || kind == Kind.LESS_SIMILAR;
    }

    /** The column's name in the trial table. */
    public String name() {
        return switch (kind) {
            case ITEM, OFFSET -> feature.column(item == 0 ? "target" : "non_target_" + Math.max(0, item));
            case STIMULUS -> STIMULI.get(item);
            default -> feature.column(kind.name().toLowerCase(Locale.ROOT));
        };
    }
}
