package memwheel.running.rig;

import java.util.List;
import java.util.Optional;

/**
 * The tracker of a rig.
 *
 * @param address the EyeLink host; empty for other kinds
 * @param library where {@code eyelink_core} is, if not in its usual place
 * @param calibration the pattern of calibration targets, such as HV9
 * @param eye which of two tracked eyes is followed; the left if this is absent
 * @param commands further commands for the EyeLink host, sent last
 */
public record TrackerSettings(
        Kind kind,
        String address,
        Optional<String> library,
        String calibration,
        DriftCheck driftCheck,
        Optional<Eye> eye,
        List<String> commands) {

    public enum Kind {
        MOUSE,
        EYELINK,
        NONE
    }

    /** Before what the tracker's drift is checked. */
    public enum DriftCheck {
        TRIAL,
        BLOCK,
        NEVER
    }

    public enum Eye {
        LEFT,
        RIGHT,
        /** Whichever the tracker has not lost. */
        BEST
    }

    /** These settings for a participant who may need another eye than the rig's. */
    public TrackerSettings withEye(Optional<Eye> own) {
        return new TrackerSettings(kind, address, library, calibration, driftCheck, own.or(() -> eye), commands);
    }
}
