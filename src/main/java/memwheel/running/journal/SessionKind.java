package memwheel.running.journal;

import java.util.Locale;

/** What a session's data are good for. */
public enum SessionKind {
    /** A participant on a measured rig. */
    REAL,
    /** A person, but with a mock tracker, a window or the bundled rig. */
    PILOT,
    /** A model in place of a participant. */
    SIMULATED;

    /** The value in the {@code session_kind} column. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
