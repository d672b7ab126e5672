package memwheel.running.session.devices;

import java.util.OptionalInt;

/** A pointer and a keyboard. */
public interface Input {
    /** Nobody is there. */
    Input NONE = into -> {};

    /** Notes where the pointer is, and what has been pressed since the last poll. */
    void poll(InputState into);

    default void centerPointer() {}

    /** Whether the keyboard's keys come here. */
    default boolean hasFocus() {
        return true;
    }

    /** Asks the window system for the keyboard, which takes time and may be refused. */
    default void takeFocus() {}

    /**
     * The next key typed since the last poll, in the codes of {@link SetupScreen}.
     *
     * @param anyScript whether letters come as they were typed, and not as the Latin ones on their keys
     */
    default OptionalInt nextTyped(boolean anyScript) {
        return OptionalInt.empty();
    }

    /** Whether the window was closed or the program told to stop. Unlike Esc, this cannot mean anything else. */
    default boolean mustStop() {
        return false;
    }
}
