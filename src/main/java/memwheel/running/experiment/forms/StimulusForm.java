package memwheel.running.experiment.forms;

import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.items.Attribute;

/** What kind of thing a stimulus is, with its sizes as the file gives them. Forms are compared, so each is a record. */
public interface StimulusForm {
    /** Adds the marks of one item. */
    void draw(Sketch sketch);

    /** What it takes from its item, beyond colour and place. */
    default List<Attribute> takes() {
        return List.of();
    }

    /** The contrast about its colour that it asks for, if it is a pattern of light and dark. */
    default double contrast() {
        return 0;
    }

    /** The attribute of which it shows the whole space, and not its item's value. */
    default Optional<Attribute> showsEvery() {
        return Optional.empty();
    }
}
