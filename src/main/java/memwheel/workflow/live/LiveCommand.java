package memwheel.workflow.live;

/** What an experimenter asks of a running session. Only a note has a text. */
public record LiveCommand(Kind kind, String text) {
    public enum Kind {
        PAUSE,
        RECALIBRATE,
        /** Gives the keyboard back to the participant's window. */
        FOCUS,
        /** The same, and leaves a screen of text. */
        CONTINUE,
        STOP,
        NOTE
    }
}
