package memwheel.running.session.devices;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import memwheel.running.experiment.responses.Button;
import memwheel.running.gaze.mouse.MouseTracker;

/** The pointer and keys as one poll found them. Positions are pixels from the screen's centre. */
public final class InputState implements MouseTracker.Pointer {
    private final Set<Key> pressed = EnumSet.noneOf(Key.class);
    private long polledNanos;
    private long previousPollNanos;
    private double xPx;
    private double yPx;
    private final boolean[] struck = new boolean[Button.ALL.size()];
    private final boolean[] held = new boolean[Button.ALL.size()];
    private final boolean[] reserved = new boolean[Button.ALL.size()];
    private double notches;
    private boolean blinking;
    private boolean focusLost;

    /** Forgets the last poll's presses, ahead of a new one. */
    public void reset(long nowNanos) {
        previousPollNanos = polledNanos;
        polledNanos = nowNanos;
        pressed.clear();
        Arrays.fill(struck, false);
        Arrays.fill(held, false);
        notches = 0;
        blinking = false;
        focusLost = false;
    }

    public void point(double x, double y) {
        xPx = x;
        yPx = y;
    }

    /** A press of a key, or a click where the pointer now is. */
    public void press(Button button) {
        struck[button.index()] = true;
    }

    public void hold(Button button) {
        held[button.index()] = true;
    }

    /** A turn of the scroll wheel, counted up and away from the hand. */
    public void scroll(double by) {
        notches += by;
    }

    /** Gives a key to the participant, so that it means nothing else unless Ctrl is held. */
    public void reserve(Button button) {
        reserved[button.index()] = true;
    }

    public boolean isReserved(Button button) {
        return reserved[button.index()];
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

    public boolean pressed(Button button) {
        return struck[button.index()];
    }

    public boolean pressedAny(List<Button> buttons) {
        for (int i = 0; i < buttons.size(); i++) {
            if (pressed(buttons.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether it is down, or was at any time since the last poll. */
    public boolean held(Button button) {
        return held[button.index()] || pressed(button);
    }

    public double notches() {
        return notches;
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
