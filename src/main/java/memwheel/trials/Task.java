package memwheel.trials;

import java.util.Locale;

/** What a trial asks of the participant. */
public enum Task {
    /** Report a feature of a remembered item. */
    MEMORY,
    /** Match a feature of an item that stays in view. */
    PERCEPTION,
    /** Choose the less similar of two pairs. */
    QUAD;

    /** The name in the {@code task} column. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
