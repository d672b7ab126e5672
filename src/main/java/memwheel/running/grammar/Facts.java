package memwheel.running.grammar;

import org.jspecify.annotations.Nullable;

/** The values that names have on one trial. Reading them allocates nothing. */
public interface Facts {
    /** The key of whether a trial is of the practice, which the functions of earlier trials keep apart from the rest. */
    String PRACTICE = "practice";

    /** In its base unit; NaN if it has none. */
    double number(String key);

    /** Empty if it has none. */
    String word(String key);

    /** Those of the attempt before. */
    @Nullable
    Facts before();
}
