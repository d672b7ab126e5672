package memwheel.testing;

import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.gaze.mouse.MouseTracker;

/** A tracker of a participant's own eyes, which go where the pointer does. A test overrides what should go wrong with it. */
public class PointedEyes implements Tracker {
    private final MouseTracker mouse;

    public PointedEyes(MouseTracker.Pointer pointer) {
        mouse = new MouseTracker(pointer);
    }

    @Override
    public String description() {
        return "eyes that follow the pointer";
    }

    @Override
    public Gaze gaze() {
        return Gaze.PARTICIPANT;
    }

    @Override
    public void startRecording() {
        mouse.startRecording();
    }

    @Override
    public boolean poll(GazeSample into) {
        return mouse.poll(into);
    }
}
