package memwheel.circular;

import org.apache.commons.rng.UniformRandomProvider;

/** Arithmetic on the circle, in radians. */
public final class Angles {
    public static final double TWO_PI = 2 * Math.PI;

    /** The density of the uniform distribution on the circle, per radian. */
    public static final double UNIFORM = 1 / TWO_PI;

    private Angles() {}

    /** An angle drawn uniformly from the circle. */
    public static double random(UniformRandomProvider rng) {
        return wrap(TWO_PI * rng.nextDouble() - Math.PI);
    }

    /** The same angle in [−π, π). An angle that is already there comes back unchanged to the last bit. */
    public static double wrap(double radians) {
        if (radians >= -Math.PI && radians < Math.PI) {
            return radians;
        }
        double wrapped = radians - TWO_PI * Math.floor((radians + Math.PI) / TWO_PI);
        return wrapped >= Math.PI || wrapped < -Math.PI ? -Math.PI : wrapped;
    }

    /** The signed deviation of {@code a} from {@code b}, in [−π, π). */
    public static double difference(double a, double b) {
        return wrap(a - b);
    }

    /** The shorter way round between two angles, in [0, π]. */
    public static double distance(double a, double b) {
        return Math.abs(difference(a, b));
    }
}
