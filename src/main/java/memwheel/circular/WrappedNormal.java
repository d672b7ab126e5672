package memwheel.circular;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * A normal distribution about 0, wrapped round the circle.
 *
 * @param sd the standard deviation before wrapping, in radians, which is also the circular standard deviation
 */
public record WrappedNormal(double sd) {
    /** Wider than this, the density is uniform to the last bit. */
    private static final double FLAT_FROM = 9;

    public WrappedNormal {
        if (!(sd > 0)) {
            throw new IllegalArgumentException("a standard deviation of " + sd);
        }
    }

    public double density(double error) {
        if (sd > FLAT_FROM) {
            return Angles.UNIFORM;
        }
        double distance = Math.abs(Angles.wrap(error));
        double sum = Normal.density(distance / sd);
        for (int turn = 1; turn <= turns(); turn++) {
            sum += Normal.density((distance - turn * Angles.TWO_PI) / sd)
                    + Normal.density((distance + turn * Angles.TWO_PI) / sd);
        }
        return sum / sd;
    }

    /** The natural logarithm of the density, which stays exact where the density itself underflows. */
    public double logDensity(double error) {
        if (sd > 0.5) {
            return Math.log(density(error));
        }
        // So narrow a normal reaches an error only the short way round and the long way.
        double distance = Math.abs(Angles.wrap(error));
        double longOverShort = Math.exp(Angles.TWO_PI * (distance - Math.PI) / sd / sd);
        return Normal.logDensity(distance / sd) + Math.log1p(longOverShort) - Math.log(sd);
    }

    /** The probability between −π and an error in [−π, π]. */
    public double cdf(double error) {
        if (sd > FLAT_FROM) {
            return 0.5 + error * Angles.UNIFORM;
        }
        double sum = 0;
        for (int turn = -turns(); turn <= turns(); turn++) {
            double shift = turn * Angles.TWO_PI;
            sum += Normal.cdf((shift + error) / sd) - Normal.cdf((shift - Math.PI) / sd);
        }
        return sum;
    }

    /** A draw in [−π, π). */
    public double sample(UniformRandomProvider rng) {
        return sd > FLAT_FROM ? Angles.random(rng) : Angles.wrap(sd * Normal.sample(rng));
    }

    /** How many turns to either side hold anything above rounding error. */
    private int turns() {
        return 1 + (int) (8.5 * sd / Angles.TWO_PI);
    }

    /** The slope of the density in the SD. */
    public double slope(double error) {
        if (sd > FLAT_FROM) {
            return 0;
        }
        double distance = Math.abs(Angles.wrap(error));
        double sum = 0;
        for (int turn = -turns(); turn <= turns(); turn++) {
            double z = (distance + turn * Angles.TWO_PI) / sd;
            sum += (z * z - 1) * Normal.density(z);
        }
        return sum / (sd * sd);
    }
}
