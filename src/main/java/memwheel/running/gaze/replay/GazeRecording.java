package memwheel.running.gaze.replay;

import java.util.OptionalDouble;
import memwheel.running.gaze.GazeSample;
import memwheel.running.rig.Screen;

/** The samples of a recording, one after another, with the pauses between its blocks taken out. */
public final class GazeRecording {
    /** Nanoseconds, x, y and pupil. */
    static final int FIELDS = 4;

    private final double[] samples;
    private final int blinks;
    private final double centerXPx;
    private final double centerYPx;
    private final OptionalDouble pixelsPerDegree;

    /** Positions count from the top left of the screen that was recorded on, and are NaN where the eye was lost. */
    GazeRecording(double[] samples, int blinks, double centerXPx, double centerYPx, OptionalDouble pixelsPerDegree) {
        this.samples = samples;
        this.blinks = blinks;
        this.centerXPx = centerXPx;
        this.centerYPx = centerYPx;
        this.pixelsPerDegree = pixelsPerDegree;
    }

    public int size() {
        return samples.length / FIELDS;
    }

    /** The blinks that the tracker itself marked. */
    public int blinks() {
        return blinks;
    }

    long nanos(int sample) {
        return Math.round(samples[FIELDS * sample]);
    }

    /** The scale that keeps visual angles on another screen or, if the file gives none, the share of the height. */
    double scaleTo(Screen screen) {
        return pixelsPerDegree.isPresent()
                ? screen.pixelsPerDegree() / pixelsPerDegree.getAsDouble()
                : screen.heightPx() / (2 * centerYPx);
    }

    void read(int sample, long atNanos, double scale, GazeSample into) {
        double x = samples[FIELDS * sample + 1];
        double y = samples[FIELDS * sample + 2];
        if (Double.isNaN(x + y)) {
            into.missing(atNanos);
        } else {
            into.seen(atNanos, scale * (x - centerXPx), scale * (centerYPx - y), samples[FIELDS * sample + 3]);
        }
    }
}
