package memwheel.running.experiment.stimuli;

import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.items.ItemValue;

/** Where a stimulus gets one attribute from. */
public sealed interface Source {
    record Fixed(ItemValue value) implements Source {}

    /** The item that it is drawn for. */
    record Own() implements Source {}

    record OfItem(ItemRef item) implements Source {}

    /** What the participant has reported, or is now adjusting. */
    record Response() implements Source {}

    /** What the participant has picked from a menu. */
    record Picked() implements Source {}

    /** Where the right answer to the report lies; for a direction alone. */
    record Answer() implements Source {}

    /** For a place alone. */
    record Pointer() implements Source {}
}
