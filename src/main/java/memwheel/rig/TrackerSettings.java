package memwheel.rig;

import java.util.List;
import java.util.Optional;

/**
 * The tracker of a rig.
 *
 * @param address the EyeLink host; empty for other kinds
 * @param library where {@code eyelink_core} is, if not in its usual place
 * @param calibration the pattern of calibration targets, such as HV9
 * @param commands further commands for the EyeLink host, sent last
 */
public record TrackerSettings(
        Kind kind,
        String address,
        Optional<String> library,
        String calibration,
        DriftCheck driftCheck,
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
}
