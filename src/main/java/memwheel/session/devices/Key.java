package memwheel.session.devices;

import memwheel.experiment.phases.PhaseEnd;

/** The keys that mean something during a session. */
public enum Key {
    /** Ends the session. Closing the window counts as this. */
    ESCAPE,
    SPACE,
    UP,
    DOWN,
    LEFT,
    RIGHT,
    PAUSE,
    CALIBRATE,
    SKIP;

    public static Key of(PhaseEnd.Arrow arrow) {
        return valueOf(arrow.name());
    }
}
