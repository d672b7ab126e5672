package memwheel.running.session.devices;

import java.util.Optional;
import memwheel.running.gaze.Clock;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;
import memwheel.running.system.PreciseWait;

/** Stands in for vertical sync where there is none, by holding each flip until the next tick of the rig's rate. */
public final class PacedDisplay implements Display {
    private final Display display;
    private final Clock clock;
    private final PreciseWait wait;
    private final double periodNanos;

    public PacedDisplay(Display display, Clock clock, PreciseWait wait, Screen screen) {
        this.wait = wait;
        this.display = display;
        this.clock = clock;
        this.periodNanos = screen.periodNanos();
    }

    @Override
    public void prepare(Figure figure) {
        display.prepare(figure);
    }

    @Override
    public void draw(Scene scene) {
        display.draw(scene);
    }

    @Override
    public long flip() {
        wait.until((long) ((Math.floor(clock.nanos() / periodNanos) + 1) * periodNanos) + 1);
        return display.flip();
    }

    @Override
    public Optional<String> fault() {
        return display.fault();
    }
}
