package memwheel.circular;

import java.util.stream.IntStream;
import memwheel.files.Internal;

/** The modified Bessel functions I₀ and I₁ for x ≥ 0, in forms that never overflow. Apache Commons has neither. */
@Internal
public final class Bessel {
    /** From here on, the smallest term of the asymptotic series is below rounding error. */
    private static final double ASYMPTOTIC_FROM = 19;

    private static final double NEGLIGIBLE = 1e-16;

    /** 1 / k, for more terms than any series here takes. */
    private static final double[] INVERSES =
            IntStream.range(0, 64).mapToDouble(k -> 1.0 / k).toArray();

    private Bessel() {}

    /** I₀(x) e⁻ˣ. */
    public static double scaledI0(double x) {
        return x < ASYMPTOTIC_FROM ? powerSeries(x) * Math.exp(-x) : asymptotic(x);
    }

    /** ln I₀(x). */
    public static double logI0(double x) {
        return x < ASYMPTOTIC_FROM ? Math.log(powerSeries(x)) : x + Math.log(asymptotic(x));
    }

    /** I₁(x) / I₀(x). */
    public static double ratio(double x) {
        double term = 1;
        double i0 = 1;
        double i1 = 1;
        if (x < ASYMPTOTIC_FROM) {
            // Term k of I₁ is that of I₀ times x / 2(k + 1).
            double quarterSquare = x * x / 4;
            for (int k = 1; term > NEGLIGIBLE * i0; k++) {
                term *= quarterSquare * INVERSES[k] * INVERSES[k];
                i0 += term;
                i1 += term * INVERSES[k + 1];
            }
            return x / 2 * i1 / i0;
        }
        // Here it is that of I₀ times −(2k + 1) / (2k − 1).
        double eighth = 1 / (8 * x);
        for (int k = 1; term > NEGLIGIBLE; k++) {
            double shared = term * ((2 * k - 1) * INVERSES[k] * eighth);
            term = shared * (2 * k - 1);
            i0 += term;
            i1 -= shared * (2 * k + 1);
        }
        return i1 / i0;
    }

    /** Abramowitz and Stegun 9.6.10. */
    private static double powerSeries(double x) {
        double quarterSquare = x * x / 4;
        double term = 1;
        double sum = term;
        for (int k = 1; term > NEGLIGIBLE * sum; k++) {
            term *= quarterSquare * INVERSES[k] * INVERSES[k];
            sum += term;
        }
        return sum;
    }

    /** Abramowitz and Stegun 9.7.1, without its factor eˣ. */
    private static double asymptotic(double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; term > NEGLIGIBLE; k++) {
            term *= (2 * k - 1) * (2 * k - 1) / (8 * k * x);
            sum += term;
        }
        return sum / Math.sqrt(Angles.TWO_PI * x);
    }
}
