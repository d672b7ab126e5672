package memwheel.io.table;

import java.util.Locale;

/** What a user can say about a file's layout. Each is a flag, and a key of a mapping file. */
public enum ReadingOption {
    UNITS,
    ITEMS,
    COLUMN,
    SET,
    NAME,
    FILL_DOWN,
    WHERE,
    MISSING,
    SHEET,
    FEATURE,
    CENTER,
    NON_TARGETS,
    FLIP_ERROR,
    FLIP_RESPONSE,
    WRAP;

    /** Its key in a mapping file. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String flag() {
        return "--" + key().replace('_', '-');
    }

    /** Whether it is on or off, and takes no value. */
    public boolean isSwitch() {
        return this == FLIP_ERROR || this == FLIP_RESPONSE || this == WRAP;
    }
}
