package memwheel.workflow.running;

import java.util.List;
import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.display.WindowSystem;
import memwheel.running.gaze.Clock;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.devices.FrameTiming;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.PacedDisplay;
import memwheel.running.session.devices.SyncTest;
import memwheel.running.session.devices.VirtualDisplay;
import memwheel.running.system.OperatingSystem;
import memwheel.running.system.PreciseWait;
import memwheel.running.system.Privileges;

/**
 * Where a session is shown: a window whose timing has been tested, or nothing at all.
 *
 * @param rig with the screen as it was found
 * @param timingFailed whether the sync test found less than the rig promises
 * @param privileges what the system grants for as long as the window is open
 */
record Stage(
        Rig rig,
        Clock clock,
        Display display,
        Input input,
        FrameTiming timing,
        boolean timingFailed,
        Optional<Window> window,
        Optional<Privileges> privileges)
        implements AutoCloseable {

    static Stage headless(Rig rig, long startNanos) {
        VirtualDisplay display = new VirtualDisplay(rig.screen(), startNanos);
        return new Stage(
                rig,
                display,
                display,
                Input.NONE,
                FrameTiming.virtual(rig.screen()),
                false,
                Optional.empty(),
                Optional.empty());
    }

    static Stage inWindow(Rig rig, boolean windowed, Typeface typeface, CieLab background, String word, long startNanos)
            throws Window.Unavailable {
        Clock clock = Clock.startingAt(startNanos);
        Window window = open(rig, windowed, typeface, clock);
        Scene starting = starting(rig, background, word, window.heightPx());
        window.show(starting);
        Privileges privileges = Privileges.claim(OperatingSystem.current());
        PreciseWait wait = new PreciseWait(clock);
        FrameTiming measured = new SyncTest(window, starting, clock, wait::until)
                .against(rig.screen().refreshHz());
        Screen stated = rig.screen();
        boolean sameGrid = window.widthPx() == stated.widthPx() && window.heightPx() == stated.heightPx();
        Screen found =
                (sameGrid ? stated : stated.resized(window.widthPx(), window.heightPx())).at(measured.refreshHz());
        FrameTiming timing = judged(measured, rig, window.system());
        return new Stage(
                rig.with(found),
                clock,
                measured.verdict() == FrameTiming.Verdict.UNVERIFIED
                        ? new PacedDisplay(window, clock, wait, found)
                        : window,
                window.input(),
                timing,
                timing.verdict() != FrameTiming.Verdict.VERIFIED,
                Optional.of(window),
                Optional.of(privileges));
    }

    private static Window open(Rig rig, boolean windowed, Typeface typeface, Clock clock) throws Window.Unavailable {
        try {
            return Window.open(
                    windowed ? Window.Mode.WINDOWED : Window.Mode.FULL_SCREEN, rig.monitor(), typeface, clock);
        } catch (Window.NoSuchMonitor e) {
            throw new InputException(
                    rig.source().place().file(),
                    String.valueOf(e.getMessage()),
                    "plug it in and extend the desktop to it, or mend 'monitor' in the rig file and give that as --rig",
                    e);
        }
    }

    /** It stays up while the sync is tested, the devices are opened and the trials are rehearsed. */
    private static Scene starting(Rig rig, CieLab background, String text, int heightPx) {
        CieLab grey = new CieLab(background.lightness() + (background.lightness() < 50 ? 45 : -45), 0, 0);
        Mark word = new Mark(
                new Figure.Text(text, heightPx / 30.0), rig.colorimetry().deviceRgb(grey));
        return new Scene(rig.colorimetry().deviceRgb(background), List.of(word));
    }

    static FrameTiming judged(FrameTiming measured, Rig rig, WindowSystem system) {
        if (system.hidesFlips()) {
            // A compositor's steady beat can pass the sync test.
            return new FrameTiming(
                    FrameTiming.Verdict.UNVERIFIED,
                    measured.refreshHz(),
                    "under " + system.label() + " a flip's time does not say when its picture appeared ("
                            + measured.detail() + ")");
        } else if (rig.adapts() && measured.verdict() == FrameTiming.Verdict.WRONG_RATE) {
            // Such a rig promises no rate, so whatever was measured is right.
            return new FrameTiming(
                    FrameTiming.Verdict.VERIFIED,
                    measured.refreshHz(),
                    "measured " + Decimals.rounded(measured.refreshHz(), 2) + " Hz");
        }
        return measured;
    }

    String timingCure() {
        return window.filter(open -> open.system().hidesFlips()).isPresent()
                ? "log out, and choose an Xorg session as you log in"
                : "set the monitor to the rig's rate, with vertical sync on and G-Sync or FreeSync off";
    }

    String renderer() {
        return window.map(Window::description).orElse("none");
    }

    @Override
    public void close() {
        window.ifPresent(Window::close);
        privileges.ifPresent(Privileges::close);
    }
}
