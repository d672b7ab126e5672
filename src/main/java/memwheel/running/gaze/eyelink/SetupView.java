package memwheel.running.gaze.eyelink;

import com.sun.jna.Pointer;
import memwheel.running.gaze.SetupScreen;
import memwheel.running.rig.Screen;
import org.jspecify.annotations.Nullable;

/** What is shown, sounded and noted during one call in which the library has our screen. */
final class SetupView {
    private static final String MENU = """
            Eye tracker set-up

            Enter: camera image    A: automatic threshold
            C: calibrate    V: validate
            Esc: leave set-up and go on""";

    /** The host's screens that show targets. */
    private static final int CALIBRATE_MODE = 11;

    private static final int VALIDATE_MODE = 12;

    private final EyelinkCore core;
    private final Screen geometry;
    private final SetupScreen screen;
    private final boolean hasMenu;
    private @Nullable CameraImage camera;
    private String title = "";
    private String idleText;

    /** What the latest targets were for; empty before the first. */
    private String procedure = "";

    private String notedFigures;

    SetupView(EyelinkCore core, Screen geometry, SetupScreen screen, boolean hasMenu) {
        this.core = core;
        this.geometry = geometry;
        this.screen = screen;
        this.hasMenu = hasMenu;
        idleText = hasMenu ? screen.menuOr(MENU) : "";
        notedFigures = figures();
    }

    SetupScreen screen() {
        return screen;
    }

    /** The keys and the last result, or between targets nothing. */
    void showIdle() {
        noteLateFigures();
        screen.showText(idleText);
    }

    void setTitle(String text) {
        title = text;
    }

    void showCamera(int columns, int rows, Pointer frame) {
        if (camera == null || !camera.hasSize(columns, rows)) {
            camera = new CameraImage(columns, rows);
        }
        idleText = hasMenu ? screen.menuOr(MENU) : "";
        screen.showCamera(columns, rows, camera.withCrossHairs(frame, core), title);
    }

    void showTarget(float x, float y) {
        idleText = "";
        procedure = switch (core.eyelink_tracker_mode()) {
            case CALIBRATE_MODE -> "calibration";
            case VALIDATE_MODE -> "validation";
            default -> "drift_check";
        };
        screen.showTarget(x - geometry.widthPx() / 2.0, geometry.heightPx() / 2.0 - y);
    }

    /** Of the values of EL_CAL_BEEP, 1 and 3 announce a target, 0 and 2 a good result, and −1 and −2 a bad one. */
    void beep(int type) {
        if (type == 1 || type == 3) {
            screen.play(SetupScreen.Beep.TARGET);
            return;
        }
        screen.play(type < 0 ? SetupScreen.Beep.FAILED : SetupScreen.Beep.GOOD);
        notedFigures = figures();
        note((type < 0 ? "failed" : "good") + (notedFigures.isEmpty() ? "" : "; " + notedFigures));
        screen.showText(idleText);
    }

    /** The library does not say whether a result's figures come before its sound or after. */
    void noteLateFigures() {
        String figures = figures();
        if (!figures.isEmpty() && !figures.equals(notedFigures)) {
            notedFigures = figures;
            note(figures);
        }
    }

    private void note(String result) {
        if (!procedure.isEmpty()) {
            screen.note(procedure, result);
            idleText =
                    hasMenu ? "Last " + procedure.replace('_', ' ') + ": " + result + "\n\n" + screen.menuOr(MENU) : "";
        }
    }

    private String figures() {
        return EyelinkCore.text(core::eyelink_cal_message);
    }
}
