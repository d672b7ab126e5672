package memwheel.circular;

import memwheel.files.Internal;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The standard normal distribution. Its distribution function keeps full relative precision in the lower tail and costs
 * one exponential, where that of Commons Math iterates a continued fraction.
 */
@Internal
public final class Normal {
    private static final double PEAK = 1 / Math.sqrt(Angles.TWO_PI);
    private static final double STEP = 1.0 / 16;
    private static final int TERMS = 12;

    /** Beyond this Φ rounds to 1. */
    private static final double CERTAIN = 8.3;

    /** Beyond this a short continued fraction gives Mills' ratio in full. */
    private static final double END = 39;

    /** Taylor coefficients of Mills' ratio, (1 − Φ) / φ, about each multiple of the step. */
    private static final double[][] MILLS = millsSeries();

    private Normal() {}

    public static double density(double z) {
        return PEAK * Math.exp(-z * z / 2);
    }

    /** Φ(z). */
    public static double cdf(double z) {
        if (z > CERTAIN) {
            return 1;
        }
        double tail = density(z) * millsRatio(Math.abs(z));
        return z < 0 ? tail : 1 - tail;
    }

    /** (1 − Φ(z)) / φ(z) for z ≥ 0, which stays in range where both underflow. */
    public static double millsRatio(double z) {
        if (z >= END) {
            return continuedFraction(z);
        }
        int node = (int) (z / STEP + 0.5);
        return polynomial(MILLS[node], z - node * STEP);
    }

    public static double sample(UniformRandomProvider rng) {
        return ZigguratSampler.NormalizedGaussian.of(rng).sample();
    }

    /** Solves R′ = zR − 1 from the far end inwards, the direction in which errors die away. */
    private static double[][] millsSeries() {
        double[][] series = new double[(int) (END / STEP) + 1][TERMS];
        double ratio = continuedFraction(END);
        for (int node = series.length - 1; node >= 0; node--) {
            double z = node * STEP;
            double[] c = series[node];
            c[0] = ratio;
            c[1] = z * ratio - 1;
            for (int k = 2; k < TERMS; k++) {
                c[k] = (z * c[k - 1] + c[k - 2]) / k;
            }
            ratio = polynomial(c, -STEP);
        }
        return series;
    }

    private static double continuedFraction(double z) {
        return 1 / (z + 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / z)))));
    }

    private static double polynomial(double[] coefficients, double x) {
        double sum = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            sum = sum * x + coefficients[k];
        }
        return sum;
    }
}
