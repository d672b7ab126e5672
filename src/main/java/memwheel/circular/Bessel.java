package memwheel.circular;

import memwheel.files.Internal;

/** The modified Bessel functions I₀ and I₁ for x ≥ 0, in forms that never overflow. Apache Commons has neither. */
@Internal
public final class Bessel {
    /** From here on, the smallest term of the asymptotic series is below rounding error. */
    private static final double ASYMPTOTIC_FROM = 19;

    private static final double NEGLIGIBLE = 1e-16;

    private Bessel() {}

    /** I₀(x) e⁻ˣ. */
    public static double scaledI0(double x) {
        return x < ASYMPTOTIC_FROM ? powerSeries(0, x) * Math.exp(-x) : asymptotic(0, x);
    }

    /** ln I₀(x). */
    public static double logI0(double x) {
        return x < ASYMPTOTIC_FROM ? Math.log(powerSeries(0, x)) : x + Math.log(asymptotic(0, x));
    }

    /** I₁(x) / I₀(x). */
    public static double ratio(double x) {
        return x < ASYMPTOTIC_FROM ? powerSeries(1, x) / powerSeries(0, x) : asymptotic(1, x) / asymptotic(0, x);
    }

    /** Abramowitz and Stegun 9.6.10. */
    private static double powerSeries(int order, double x) {
        double quarterSquare = x * x / 4;
        double term = order == 0 ? 1 : x / 2;
        double sum = term;
        for (int k = 1; term > NEGLIGIBLE * sum; k++) {
            term *= quarterSquare / (k * (k + order));
            sum += term;
        }
        return sum;
    }

    /** Abramowitz and Stegun 9.7.1, without its factor eˣ. */
    private static double asymptotic(int order, double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; Math.abs(term) > NEGLIGIBLE; k++) {
            term *= ((2 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * x);
            sum += term;
        }
        return sum / Math.sqrt(Angles.TWO_PI * x);
    }
}
