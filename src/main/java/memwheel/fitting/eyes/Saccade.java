package memwheel.fitting.eyes;

import memwheel.circular.Angles;

/**
 * One saccade, of any size.
 *
 * @param onset the time of its first sample, in seconds
 * @param offset that of its last
 * @param peakSpeed in degrees a second
 */
public record Saccade(double onset, double offset, double dxDva, double dyDva, double peakSpeed) {
    public double amplitudeDva() {
        return Math.hypot(dxDva, dyDva);
    }

    /** In radians, anticlockwise from the right. */
    public double direction() {
        return Math.atan2(dyDva, dxDva);
    }

    /** 1 if it goes within 45° of a direction, -1 if within 45° of the opposite one, and otherwise 0. */
    public int toward(double direction) {
        double apart = Angles.distance(direction(), direction);
        return apart <= Math.PI / 4 ? 1 : apart >= 3 * Math.PI / 4 ? -1 : 0;
    }

    /** With its times counted from another. */
    Saccade since(double seconds) {
        return new Saccade(onset - seconds, offset - seconds, dxDva, dyDva, peakSpeed);
    }
}
