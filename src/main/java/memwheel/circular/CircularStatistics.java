package memwheel.circular;

import java.util.function.DoubleUnaryOperator;

/** Summaries of a sample of angles, in radians. Each is NaN for an empty sample. */
public final class CircularStatistics {
    private CircularStatistics() {}

    /** The direction of the mean unit vector, in [−π, π). */
    public static double mean(double... radians) {
        return Angles.wrap(Math.atan2(meanOf(Math::sin, radians), meanOf(Math::cos, radians)));
    }

    /** The length of the mean unit vector, in [0, 1]. */
    public static double resultant(double... radians) {
        return Math.min(1, Math.hypot(meanOf(Math::cos, radians), meanOf(Math::sin, radians)));
    }

    /** The circular standard deviation, √(−2 ln R). */
    public static double sd(double... radians) {
        return sdOfResultant(resultant(radians));
    }

    /** The circular standard deviation that goes with a mean resultant length; NaN for a length above 1. */
    public static double sdOfResultant(double resultant) {
        return resultant == 1 ? 0 : Math.sqrt(-2 * Math.log(resultant));
    }

    private static double meanOf(DoubleUnaryOperator function, double[] radians) {
        double sum = 0;
        for (double angle : radians) {
            sum += function.applyAsDouble(angle);
        }
        return sum / radians.length;
    }
}
