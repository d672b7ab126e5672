package memwheel.running.gaze.mouse;

import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;

/** Takes the pointer for gaze, with one sample for each frame. */
public final class MouseTracker implements Tracker {
    /** The pointer as it was last polled. */
    public interface Pointer {
        long polledNanos();

        double xPx();

        double yPx();

        /** Whether the key that stands for a blink is down. */
        boolean blinking();
    }

    private final Pointer pointer;
    private long sampledNanos;
    private boolean recording;

    public MouseTracker(Pointer pointer) {
        this.pointer = pointer;
    }

    @Override
    public String description() {
        return "mouse";
    }

    @Override
    public Gaze gaze() {
        return Gaze.POINTER;
    }

    @Override
    public void startRecording() {
        recording = true;
        sampledNanos = pointer.polledNanos();
    }

    @Override
    public void stopRecording() {
        recording = false;
    }

    @Override
    public boolean poll(GazeSample into) {
        if (!recording || pointer.polledNanos() == sampledNanos) {
            return false;
        }
        sampledNanos = pointer.polledNanos();
        if (pointer.blinking()) {
            into.missing(sampledNanos);
        } else {
            into.seen(sampledNanos, pointer.xPx(), pointer.yPx(), Double.NaN);
        }
        return true;
    }
}
