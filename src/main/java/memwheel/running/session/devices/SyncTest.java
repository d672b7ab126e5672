package memwheel.running.session.devices;

import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import memwheel.files.Decimals;
import memwheel.running.gaze.Clock;
import memwheel.running.scene.Scene;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Finds out whether flips wait for the refresh, and at what rate. They do if their intervals are steady, and if a flip
 * that is held back for a period and a half then comes after two. Without that second test, a frame limiter or a
 * variable refresh rate would pass.
 */
public final class SyncTest {
    private static final int TRIES = 3;
    private static final int WARM_UP_FLIPS = 10;
    private static final int FLIPS = 60;
    private static final int HELD_FLIPS = 8;

    /** Of the intervals, this many must lie within a fifth of the median, with an SD under a millisecond. */
    private static final int LEAST_STEADY = 57;

    private static final double MOST_SD_NANOS = 1e6;
    private static final double RATE_TOLERANCE = 0.02;

    private final Display display;
    private final Scene scene;
    private final Clock clock;
    private final LongConsumer waitUntil;

    public SyncTest(Display display, Scene scene, Clock clock, LongConsumer waitUntil) {
        this.clock = clock;
        this.display = display;
        this.scene = scene;
        this.waitUntil = waitUntil;
    }

    public FrameTiming against(double nominalHz) {
        FrameTiming timing = measure(nominalHz);
        for (int i = 1; i < TRIES && timing.verdict() != FrameTiming.Verdict.VERIFIED; i++) {
            timing = measure(nominalHz);
        }
        return timing;
    }

    private FrameTiming measure(double nominalHz) {
        double[] intervals = intervals();
        double median = new DescriptiveStatistics(intervals).getPercentile(50);
        DescriptiveStatistics steady = new DescriptiveStatistics(DoubleStream.of(intervals)
                .filter(interval -> Math.abs(interval - median) <= median / 5)
                .toArray());
        if (steady.getN() < LEAST_STEADY || steady.getStandardDeviation() > MOST_SD_NANOS || median < 0.9e6) {
            return unverified(
                    nominalHz, "flips came every " + millis(median) + " or so, not locked to a steady refresh");
        }
        double period = steady.getMean();
        if (!waitsForRefresh(period)) {
            return unverified(
                    nominalHz, "a late flip did not wait for the next refresh, so sync is off or the rate is variable");
        }
        double hz = 1e9 / period;
        String measured = "measured " + Decimals.rounded(hz, 2) + " Hz, SD " + millis(steady.getStandardDeviation());
        return Math.abs(hz / nominalHz - 1) <= RATE_TOLERANCE
                ? new FrameTiming(FrameTiming.Verdict.VERIFIED, nominalHz, measured)
                : new FrameTiming(
                        FrameTiming.Verdict.WRONG_RATE,
                        hz,
                        measured + ", where the rig says " + Decimals.rounded(nominalHz, 2) + " Hz");
    }

    private double[] intervals() {
        long last = 0;
        for (int i = 0; i < WARM_UP_FLIPS; i++) {
            last = display.show(scene);
        }
        double[] intervals = new double[FLIPS];
        for (int i = 0; i < FLIPS; i++) {
            long flip = display.show(scene);
            intervals[i] = (double) (flip - last);
            last = flip;
        }
        return intervals;
    }

    private boolean waitsForRefresh(double periodNanos) {
        int waited = 0;
        for (int i = 0; i < HELD_FLIPS; i++) {
            long before = display.show(scene);
            display.draw(scene);
            waitUntil.accept(before + Math.round(1.5 * periodNanos));
            // A hold that itself ran on to the second refresh would pass for a flip that waited.
            boolean heldInTime = (clock.nanos() - before) / periodNanos < 1.75;
            if (Math.abs((display.flip() - before) / periodNanos - 2) < 0.2 && heldInTime) {
                waited++;
            }
        }
        return waited >= HELD_FLIPS - 2;
    }

    private static FrameTiming unverified(double nominalHz, String why) {
        return new FrameTiming(FrameTiming.Verdict.UNVERIFIED, nominalHz, why);
    }

    private static String millis(double nanos) {
        return Decimals.rounded(nanos / 1e6, 2) + " ms";
    }
}
