package memwheel.running.gaze.eyelink;

import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;

/**
 * The rectangle that the outermost calibration targets mark out.
 *
 * @param widthShare its share of the screen's width
 */
public record CalibrationArea(double widthShare, double heightShare) {
    /** From the centre. A desktop mount tracks 32° by 25° (EyeLink 1000 Plus User Manual, section 3.2.1). */
    private static final Length RANGE_ACROSS = new Length.Dva(16);

    private static final Length RANGE_UP = new Length.Dva(12.5);

    /** The host's own area, which keeps the targets clear of the screen's edges. */
    private static final CalibrationArea WIDEST = new CalibrationArea(0.88, 0.83);

    /**
     * The area for stimuli that reach so far from the centre. It stays within the tracker's range, and spans at least
     * half of it, so that the targets are far apart beside the eye's own scatter.
     */
    public static CalibrationArea covering(Screen screen, double acrossPx, double upPx) {
        return new CalibrationArea(
                Math.min(WIDEST.widthShare, 2 * within(screen.radiusPx(RANGE_ACROSS), acrossPx) / screen.widthPx()),
                Math.min(WIDEST.heightShare, 2 * within(screen.radiusPx(RANGE_UP), upPx) / screen.heightPx()));
    }

    private static double within(double rangePx, double reachPx) {
        return Math.max(rangePx / 2, Math.min(rangePx, reachPx));
    }

    /** Says so if stimuli that reach so far from the centre lie beyond the tracker's range. */
    public static Optional<String> warning(Screen screen, double acrossPx, double upPx) {
        if (acrossPx <= screen.radiusPx(RANGE_ACROSS) && upPx <= screen.radiusPx(RANGE_UP)) {
            return Optional.empty();
        }
        return Optional.of(
                "the stimuli reach " + degrees(screen, acrossPx) + " deg to the side and " + degrees(screen, upPx)
                        + " deg up or down, but an EyeLink on a desktop mount tracks only to "
                        + Decimals.exact(RANGE_ACROSS.value())
                        + " and " + Decimals.exact(RANGE_UP.value())
                        + " deg, and is calibrated no further; if gaze matters out there, bring the stimuli closer to the centre");
    }

    private static String degrees(Screen screen, double radiusPx) {
        return Decimals.rounded(Math.toDegrees(Math.atan(radiusPx / screen.radiusPx(new Length.Dva(45)))), 1);
    }
}
