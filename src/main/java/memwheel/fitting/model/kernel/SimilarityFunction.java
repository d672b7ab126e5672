package memwheel.fitting.model.kernel;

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
    private final Point lowest;
    private final Point highest;

    /** A value and its derivative with respect to the parameter that shapes the function. */
    public record Point(double value, double derivative) {}

    public SimilarityFunction(double tau, double perceptualSd) {
        this.tau = tau;
        this.sd = Math.max(perceptualSd, 1e-12);
        this.atFarSide = Math.exp(-tau * Math.PI);
        this.lowest = convolved(Math.PI);
        this.highest = convolved(0);
    }

    /** Ω at a distance in [0, π]. */
    public double at(double distance) {
        return withDerivative(distance).value;
    }

    /** Ω and its derivative with respect to τ. */
    public Point withDerivative(double distance) {
        Point here = convolved(distance);
        double range = highest.value - lowest.value;
        double omega = (here.value - lowest.value) / range;
        return new Point(
                omega,
                (here.derivative - lowest.derivative - omega * (highest.derivative - lowest.derivative)) / range);
    }

    /** The sum of ∫₀^π exp(−τu) N(y − u; sd) du over every y that is this far from 0 round the circle. */
    private Point convolved(double distance) {
        int turns = 1 + (int) (REACH_IN_SDS * sd / Angles.TWO_PI);
        double sum = 0;
        double derivative = 0;
        for (int turn = -turns; turn <= turns; turn++) {
            for (int side = -1; side <= 1; side += 2) {
                double y = turn * Angles.TWO_PI + side * distance;
                if (Math.abs(y - Math.PI / 2) <= Math.PI / 2 + REACH_IN_SDS * sd) {
                    double part = halfLine(y) - atFarSide * halfLine(y - Math.PI);
                    sum += part;
                    derivative += (tau * sd * sd - y) * part - edge(y) + atFarSide * edge(y - Math.PI);
                }
            }
        }
        return new Point(sum, derivative);
    }

    /** What an end of the integral adds to its derivative. */
    private double edge(double y) {
        return Math.abs(y) > REACH_IN_SDS * sd ? 0 : sd * Normal.density(y / sd);
    }

    /** The same integral from 0 to ∞: the exponentially modified normal, in whichever form cannot overflow. */
    private double halfLine(double y) {
        if (y < -REACH_IN_SDS * sd) {
            return 0;
        }
        double z = tau * sd - y / sd;
        return z > 0
                ? Normal.density(y / sd) * Normal.millsRatio(z)
                : Math.exp(tau * (tau * sd * sd / 2 - y)) * (z < -REACH_IN_SDS ? 1 : Normal.cdf(-z));
    }
}
