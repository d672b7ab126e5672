package memwheel.circular;

/** Summaries of a sample of angles, in radians. Each is NaN for an empty sample. */
public final class CircularStatistics {
    private CircularStatistics() {}

    /** The direction of the mean unit vector, in [−π, π). */
    public static double mean(double... radians) {
        double cos = 0;
        double sin = 0;
        for (double angle : radians) {
            cos += Math.cos(angle);
            sin += Math.sin(angle);
        }
        return Angles.wrap(Math.atan2(sin / radians.length, cos / radians.length));
    }

    /** The length of the mean unit vector, in [0, 1]. */
    public static double resultant(double... radians) {
        double cos = 0;
        double sin = 0;
        for (double angle : radians) {
            cos += Math.cos(angle);
            sin += Math.sin(angle);
        }
        return Math.min(1, Math.hypot(cos, sin) / radians.length);
    }

    /** The circular standard deviation, √(−2 ln R). */
    public static double sd(double... radians) {
        return sdOfResultant(resultant(radians));
    }

    /** The circular standard deviation that goes with a mean resultant length; NaN for a length above 1. */
    public static double sdOfResultant(double resultant) {
        return resultant == 1 ? 0 : Math.sqrt(-2 * Math.log(resultant));
    }
}
