package memwheel.fitting.eyes;

import java.util.List;
import memwheel.files.Wording;

/** What is measured in an epoch. */
public enum EyeMeasure {
    /** Gaze less its baseline, along the direction from the centre to the item, in degrees. */
    GAZE_TOWARD,
    /** Counts in a trial's window, and rates a second in a curve. */
    SACCADES_TOWARD,
    SACCADES_AWAY,
    /** The first of those less the second. */
    SACCADE_BIAS,
    /** The pupil less its baseline, as a share of the session's median. */
    PUPIL_CHANGE;

    /** Those that become columns of the trial table. */
    public static final List<EyeMeasure> OF_TRIALS = List.of(GAZE_TOWARD, SACCADES_TOWARD, SACCADES_AWAY, PUPIL_CHANGE);

    public String label() {
        return Wording.label(this);
    }

    boolean isRate() {
        return this != GAZE_TOWARD && this != PUPIL_CHANGE;
    }
}
