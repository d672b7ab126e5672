package memwheel.session.devices;

import java.util.concurrent.locks.LockSupport;
import memwheel.gaze.Clock;
import memwheel.rig.Screen;
import memwheel.scene.Figure;
import memwheel.scene.Scene;

/** Stands in for vertical sync where there is none, by holding each flip until the next tick of the rig's rate. */
public final class PacedDisplay implements Display {
    private final Display display;
    private final Clock clock;
    private final double periodNanos;

    public PacedDisplay(Display display, Clock clock, Screen screen) {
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
        waitUntil(clock, (long) ((Math.floor(clock.nanos() / periodNanos) + 1) * periodNanos) + 1);
        return display.flip();
    }

    static void waitUntil(Clock clock, long nanos) {
        for (long left = nanos - clock.nanos(); left > 0; left = nanos - clock.nanos()) {
            LockSupport.parkNanos(left);
        }
    }
}
