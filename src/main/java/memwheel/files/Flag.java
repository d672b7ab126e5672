package memwheel.files;

import java.util.Locale;

/** One of a list of options, from which a command's flags and a file's keys are both made. */
public interface Flag {
    /** That of the list's constant, such as {@code FILL_DOWN}. */
    String name();

    /** How its value is written, such as {@code COLUMN,...}; empty for a switch, which is on or off. */
    String value();

    boolean repeats();

    String description();

    /** Its key in a file. */
    default String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    default String flag() {
        return "--" + key().replace('_', '-');
    }

    default boolean isSwitch() {
        return value().isEmpty();
    }
}
