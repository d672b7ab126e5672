package memwheel.workflow.running;

import java.util.Optional;
import memwheel.display.Typeface;
import memwheel.display.Window;
import memwheel.files.Decimals;
import memwheel.gaze.Clock;
import memwheel.rig.CieLab;
import memwheel.rig.Rig;
import memwheel.rig.Screen;
import memwheel.scene.Scene;
import memwheel.session.devices.Display;
import memwheel.session.devices.FrameTiming;
import memwheel.session.devices.Input;
import memwheel.session.devices.PacedDisplay;
import memwheel.session.devices.SyncTest;
import memwheel.session.devices.VirtualDisplay;

/**
 * Where a session is shown: a window whose timing has been tested, or nothing at all.
 *
 * @param rig with the screen as it was found
 * @param timingFailed whether the sync test found less than the rig promises
 */
record Stage(
        Rig rig,
        Clock clock,
        Display display,
        Input input,
        FrameTiming timing,
        boolean timingFailed,
        Optional<Window> window)
        implements AutoCloseable {

    static final String TIMING_CURE =
            "set the monitor to the rig's rate, with vertical sync on and G-Sync or FreeSync off";

    static Stage headless(Rig rig, long startNanos) {
        VirtualDisplay display = new VirtualDisplay(rig.screen(), startNanos);
        return new Stage(rig, display, display, Input.NONE, FrameTiming.virtual(rig.screen()), false, Optional.empty());
    }

    static Stage inWindow(Rig rig, boolean windowed, Typeface typeface, CieLab background, long startNanos)
            throws Window.Unavailable {
        Clock clock = Clock.startingAt(startNanos);
        Window window =
                Window.open(windowed ? Window.Mode.WINDOWED : Window.Mode.FULL_SCREEN, rig.monitor(), typeface, clock);
        FrameTiming timing = new SyncTest(window, new Scene(rig.colorimetry().deviceRgb(background)), clock)
                .against(rig.screen().refreshHz());
        Screen stated = rig.screen();
        boolean sameGrid = window.widthPx() == stated.widthPx() && window.heightPx() == stated.heightPx();
        Screen found = (sameGrid ? stated : stated.resized(window.widthPx(), window.heightPx())).at(timing.refreshHz());
        if (rig.adapts() && timing.verdict() == FrameTiming.Verdict.WRONG_RATE) {
            // Such a rig promises no rate, so whatever was measured is right.
            timing = new FrameTiming(
                    FrameTiming.Verdict.VERIFIED,
                    timing.refreshHz(),
                    "measured " + Decimals.rounded(timing.refreshHz(), 2) + " Hz");
        }
        Display display =
                timing.verdict() == FrameTiming.Verdict.UNVERIFIED ? new PacedDisplay(window, clock, found) : window;
        return new Stage(
                rig.with(found),
                clock,
                display,
                window.input(),
                timing,
                timing.verdict() != FrameTiming.Verdict.VERIFIED,
                Optional.of(window));
    }

    String renderer() {
        return window.map(Window::description).orElse("none");
    }

    @Override
    public void close() {
        window.ifPresent(Window::close);
    }
}
