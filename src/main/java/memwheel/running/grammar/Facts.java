package memwheel.running.grammar;

import org.jspecify.annotations.Nullable;

/** The values that names have on one trial. Reading them allocates nothing. */
public interface Facts {
    /** In its base unit; NaN if it has none. */
    double number(String key);

    /** Empty if it has none. */
    String word(String key);

    /** Those of the attempt before. */
    @Nullable
    Facts before();
}
