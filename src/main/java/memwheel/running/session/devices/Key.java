package memwheel.running.session.devices;

/** What the experimenter can ask for at the keyboard during a session. */
public enum Key {
    /** Ends the session. Closing the window counts as this. */
    ESCAPE,
    PAUSE,
    CALIBRATE,
    SKIP
}
