package memwheel.running.session.steps;

import memwheel.running.gaze.GazeSample;

/** Notices that gaze has come to rest on something. Its place is the average since it landed. */
final class Dwell {
    private final long dwellNanos;
    private final double restRadiusPx;
    private long previousNanos;
    private long beforeLandingNanos;
    private long landedNanos;
    private int samples;
    private double sumXPx;
    private double sumYPx;

    Dwell(double seconds, double restRadiusPx) {
        this.dwellNanos = Math.round(seconds * 1e9);
        this.restRadiusPx = restRadiusPx;
    }

    void begin(long onsetNanos) {
        previousNanos = onsetNanos;
    }

    /** Takes a sample, and says whether gaze has now rested long enough. */
    boolean rests(GazeSample sample, boolean onSomething) {
        if (!onSomething || (samples > 0 && Math.hypot(sample.xPx() - xPx(), sample.yPx() - yPx()) > restRadiusPx)) {
            samples = 0;
        }
        if (onSomething) {
            if (samples++ == 0) {
                beforeLandingNanos = previousNanos;
                landedNanos = sample.nanos();
                sumXPx = 0;
                sumYPx = 0;
            }
            sumXPx += sample.xPx();
            sumYPx += sample.yPx();
        }
        previousNanos = sample.nanos();
        // A microsecond of slack, since times on a grid of frames are rounded.
        return onSomething && sample.nanos() - landedNanos >= dwellNanos - 1000;
    }

    double xPx() {
        return sumXPx / samples;
    }

    double yPx() {
        return sumYPx / samples;
    }

    long beforeLandingNanos() {
        return beforeLandingNanos;
    }

    long landedNanos() {
        return landedNanos;
    }
}
