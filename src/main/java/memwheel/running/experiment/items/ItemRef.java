package memwheel.running.experiment.items;

/**
 * Names some items of a trial, such as {@code items}, {@code items 3} or {@code chosen}.
 *
 * @param number the one item of the set, from 1; 0 for all of them
 * @param picks which of them count, where that depends on what the participant picks
 */
public record ItemRef(String set, int number, Picks picks) {
    public static final String ITEMS = "items";
    public static final ItemRef ALL_ITEMS = of(ITEMS);
    public static final ItemRef TARGET = of("target");
    public static final ItemRef NON_TARGETS = of("non-targets");

    /** How an item stands to the participant's picks. */
    public enum Picks {
        ANY,
        /** The one picked last. */
        CHOSEN,
        /** Those picked earlier. */
        DONE,
        /** Those not picked yet. */
        REMAINING
    }

    public static ItemRef of(String set) {
        return new ItemRef(set, 0, Picks.ANY);
    }

    public ItemRef nth(int place) {
        return number > 0 ? this : new ItemRef(set, place, Picks.ANY);
    }
}
