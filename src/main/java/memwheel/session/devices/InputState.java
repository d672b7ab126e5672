package memwheel.session.devices;

import java.util.EnumSet;
import java.util.Set;
import memwheel.gaze.mouse.MouseTracker;

/** The pointer and keys as one poll found them. Positions are pixels from the screen's centre. */
public final class InputState implements MouseTracker.Pointer {
    private final Set<Key> pressed = EnumSet.noneOf(Key.class);
    private long polledNanos;
    private long previousPollNanos;
    private double xPx;
    private double yPx;
    private boolean clicked;
    private boolean blinking;
    private boolean focusLost;

    /** Forgets the last poll's presses, ahead of a new one. */
    public void reset(long nowNanos) {
        previousPollNanos = polledNanos;
        polledNanos = nowNanos;
        pressed.clear();
        clicked = false;
        blinking = false;
        focusLost = false;
    }

    public void point(double x, double y) {
        xPx = x;
        yPx = y;
    }

    /** A click where the pointer now is. */
    public void click() {
        clicked = true;
    }

    public void press(Key key) {
        pressed.add(key);
    }

    public void blink() {
        blinking = true;
    }

    /** The keys have gone to another window. */
    public void loseFocus() {
        focusLost = true;
    }

    public boolean focusLost() {
        return focusLost;
    }

    public boolean pressed(Key key) {
        return pressed.contains(key);
    }

    public boolean clicked() {
        return clicked;
    }

    /** Presses carry no time of their own: they came after this, and no later than {@link #polledNanos}. */
    public long previousPollNanos() {
        return previousPollNanos;
    }

    @Override
    public long polledNanos() {
        return polledNanos;
    }

    @Override
    public double xPx() {
        return xPx;
    }

    @Override
    public double yPx() {
        return yPx;
    }

    @Override
    public boolean blinking() {
        return blinking;
    }
}
