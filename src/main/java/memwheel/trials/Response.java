package memwheel.trials;

import memwheel.circular.Angles;

/**
 * One reported feature.
 *
 * @param radians the reported value
 * @param rtSeconds time from the onset of this report's prompt; NaN if it was not recorded
 */
public record Response(Feature feature, double radians, double rtSeconds) {
    public Response {
        if (!Double.isFinite(radians)) {
            throw new IllegalArgumentException("a response of " + radians);
        }
        radians = Angles.wrap(radians);
    }

    /** A response with no recorded time. */
    public Response(Feature feature, double radians) {
        this(feature, radians, Double.NaN);
    }
}
