package memwheel.running.session.devices;

import memwheel.running.rig.Screen;

/**
 * What is known of a session's frame timing.
 *
 * @param refreshHz the rate at which durations were turned into frames
 * @param detail the measurement, or what was wrong with it, in words
 */
public record FrameTiming(Verdict verdict, double refreshHz, String detail) {
    public enum Verdict {
        /** Flips are locked to the refresh, at the rig's rate. */
        VERIFIED,
        /** Flips are locked to the refresh, but not at the rig's rate. Durations follow the measured one. */
        WRONG_RATE,
        /** Flips are not locked to any refresh, so the loop paces itself. */
        UNVERIFIED,
        /** There was no display. */
        VIRTUAL
    }

    public static FrameTiming virtual(Screen screen) {
        return new FrameTiming(Verdict.VIRTUAL, screen.refreshHz(), "no window; time was virtual");
    }
}
