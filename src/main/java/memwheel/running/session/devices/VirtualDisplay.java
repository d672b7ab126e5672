package memwheel.running.session.devices;

import memwheel.running.gaze.Clock;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Scene;

/** No window and no waiting: each flip moves a clock on by exactly one frame. */
public final class VirtualDisplay implements Display, Clock {
    private final double periodNanos;
    private long frame;

    public VirtualDisplay(Screen screen, long startNanos) {
        periodNanos = screen.periodNanos();
        frame = Math.round(startNanos / periodNanos);
    }

    @Override
    public void prepare(Figure figure) {}

    @Override
    public void draw(Scene scene) {}

    @Override
    public long flip() {
        frame++;
        return nanos();
    }

    @Override
    public long nanos() {
        return Math.round(frame * periodNanos);
    }
}
