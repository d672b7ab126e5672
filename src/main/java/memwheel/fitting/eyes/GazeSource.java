package memwheel.fitting.eyes;

import java.util.Optional;
import memwheel.files.Wording;

/** What a session's gaze came from. Sessions are analysed together only if it is the same, and the earliest here is preferred. */
public enum GazeSource {
    EYES(""),
    PILOT("Pilot data"),
    SIMULATED("Simulated data"),
    REPLAY("A replayed recording, not this participant's eyes"),
    MOUSE("The mouse, not eyes");

    private final String mark;

    GazeSource(String mark) {
        this.mark = mark;
    }

    /** Where it is not the participant's gaze, a column says so in its name, and so does every result of a formula that uses it. */
    String column(EyeMeasure measure) {
        return (this == REPLAY || this == MOUSE ? Wording.label(this) + "_" : "") + measure.label();
    }

    /** What must stand on every page and before every finding. */
    public Optional<String> mark() {
        return Optional.of(mark).filter(words -> !words.isEmpty());
    }
}
