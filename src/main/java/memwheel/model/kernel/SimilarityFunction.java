package memwheel.model.kernel;

import memwheel.circular.Angles;
import memwheel.circular.Normal;

/**
 * Tomić and Bays's Ω: exp(−τ|ψ|) convolved on the circle with a wrapped normal, then scaled to run from 1 at 0 to 0 at
 * π. The convolution is in closed form.
 */
public final class SimilarityFunction {
    private static final double REACH_IN_SDS = 8.5;

    private final double tau;
    private final double sd;
    private final double atFarSide;
    private final double lowest;
    private final double range;

    public SimilarityFunction(double tau, double perceptualSd) {
        this.tau = tau;
        this.sd = Math.max(perceptualSd, 1e-12);
        this.atFarSide = Math.exp(-tau * Math.PI);
        this.lowest = convolved(Math.PI);
        this.range = convolved(0) - lowest;
    }

    /** Ω at a distance in [0, π]. */
    public double at(double distance) {
        return (convolved(distance) - lowest) / range;
    }

    private double convolved(double distance) {
        int turns = 1 + (int) (REACH_IN_SDS * sd / Angles.TWO_PI);
        double sum = 0;
        for (int turn = -turns; turn <= turns; turn++) {
            sum += halfCircle(turn * Angles.TWO_PI + distance) + halfCircle(turn * Angles.TWO_PI - distance);
        }
        return sum;
    }

    /** ∫₀^π exp(−τu) N(y − u; sd) du. */
    private double halfCircle(double y) {
        return y > Math.PI + REACH_IN_SDS * sd ? 0 : halfLine(y) - atFarSide * halfLine(y - Math.PI);
    }

    /** The same integral from 0 to ∞: the exponentially modified normal, in whichever form cannot overflow. */
    private double halfLine(double y) {
        if (y < -REACH_IN_SDS * sd) {
            return 0;
        }
        double z = tau * sd - y / sd;
        return z > 0
                ? Normal.density(y / sd) * Normal.millsRatio(z)
                : Math.exp(tau * (tau * sd * sd / 2 - y)) * Normal.cdf(-z);
    }
}
