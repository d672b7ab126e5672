package memwheel.io;

import java.util.List;
import java.util.Locale;
import memwheel.trials.Feature;

/**
 * What a column means.
 *
 * @param item which item or quad stimulus the column holds; 0 is the target
 */
record Role(Kind kind, Feature feature, int item) {
    static final Role ID = of(Kind.ID);
    static final Role SET_SIZE = of(Kind.SET_SIZE);
    static final Role TASK = of(Kind.TASK);
    static final Role CUE = of(Kind.CUE);
    static final Role FEATURE = of(Kind.FEATURE);
    static final Role LESS_SIMILAR = of(Kind.LESS_SIMILAR);
    static final List<String> STIMULI = List.of("a1", "a2", "b1", "b2");

    enum Kind {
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

    static Role of(Kind kind) {
        return of(kind, Feature.UNNAMED);
    }

    static Role of(Kind kind, Feature feature) {
        return new Role(kind, feature, 0);
    }

    static Role stimulus(int index) {
        return new Role(Kind.STIMULUS, Feature.UNNAMED, index);
    }

    /** Whether the column holds what the participant did. */
    boolean isAnswer() {
        return kind == Kind.RESPONSE || kind == Kind.ERROR || kind == Kind.LESS_SIMILAR;
    }

    /** The column's name in the trial table. */
    String name() {
        return switch (kind) {
            case ITEM, OFFSET -> feature.column(item == 0 ? "target" : "non_target_" + Math.max(0, item));
            case STIMULUS -> STIMULI.get(item);
            default -> feature.column(kind.name().toLowerCase(Locale.ROOT));
        };
    }

    /** Written out, since a record's own methods take longer to start than a short fit can spare. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Role that && kind == that.kind && feature == that.feature && item == that.item;
    }

    @Override
    public int hashCode() {
        return 31 * (31 * kind.hashCode() + feature.hashCode()) + item;
    }
}
