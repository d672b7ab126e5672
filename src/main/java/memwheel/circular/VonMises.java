package memwheel.circular;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The von Mises distribution about 0, with density exp(κ cos e) / 2π I₀(κ), and the conversions among its measures of
 * spread. Everything holds from κ = 0, the uniform distribution, to beyond 10⁶.
 */
public final class VonMises {
    private final double kappa;
    private final double peak;

    private VonMises(double kappa) {
        this.kappa = kappa;
        this.peak = Angles.UNIFORM / Bessel.scaledI0(kappa);
    }

    public static VonMises of(double kappa) {
        if (!(kappa >= 0 && kappa < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a concentration of " + kappa);
        }
        return new VonMises(kappa);
    }

    /** The distribution with this circular standard deviation, in radians. */
    public static VonMises withSd(double sd) {
        if (!(sd > 0)) {
            throw new IllegalArgumentException("a standard deviation of " + sd);
        }
        double variance = sd * sd;
        if (variance < 1e-4) {
            // The resultant is too near 1 to invert; −2 ln(I₁/I₀) = 1/κ + 1/2κ² + 11/24κ³ + ...
            return of(1 / variance + 0.5 + 5 * variance / 24);
        }
        double resultant = Math.exp(-variance / 2);
        double kappa = resultant * (2 - resultant * resultant) / (1 - resultant * resultant);
        for (int i = 0; i < 8 && kappa > 0; i++) {
            double ratio = Bessel.ratio(kappa);
            kappa -= (ratio - resultant) / (1 - ratio / kappa - ratio * ratio);
        }
        return of(kappa);
    }

    /** The distribution with this Fisher information: the inverse of J(κ) = κ I₁(κ)/I₀(κ). */
    public static VonMises withInformation(double information) {
        if (information == 0) {
            return of(0);
        }
        // J is κ²/2 for small κ and κ − ½ for large; Newton's method starts from a blend of the two.
        double kappa = Math.sqrt(information * (information + 1 + 1 / (1 + information)));
        for (int i = 0; i < 8 && kappa < 1e7; i++) {
            double ratio = Bessel.ratio(kappa);
            double step = (kappa * ratio - information) / (kappa * (1 - ratio * ratio));
            kappa -= step;
            if (Math.abs(step) < 1e-7 * kappa) {
                break;
            }
        }
        return of(kappa);
    }

    public double kappa() {
        return kappa;
    }

    /** The mean resultant length, I₁(κ)/I₀(κ). */
    public double resultant() {
        return Bessel.ratio(kappa);
    }

    /** The circular standard deviation in radians; infinite at κ = 0. */
    public double sd() {
        return CircularStatistics.sdOfResultant(resultant());
    }

    /** The Fisher information about the mean, κ I₁(κ)/I₀(κ). */
    public double information() {
        return kappa * resultant();
    }

    public double density(double error) {
        return densityAtCosine(Math.cos(error));
    }

    /** The natural logarithm of the density, which stays exact where the density itself underflows. */
    public double logDensity(double error) {
        double sine = Math.sin(error / 2);
        return Math.log(peak) - 2 * kappa * sine * sine;
    }

    /** The density at an error whose cosine is already known. */
    public double densityAtCosine(double cosine) {
        return peak * Math.exp(kappa * (cosine - 1));
    }

    /** The probability between −π and an error in [−π, π]. */
    public double cdf(double error) {
        double half = Quadrature.widening(Math.min(1, 1 / Math.sqrt(kappa)), 1, Math.min(Math.PI, Math.abs(error)))
                .integrate(this::density);
        return 0.5 + Math.copySign(Math.min(0.5, half), error);
    }

    /** A draw in [−π, π), by Best and Fisher's (1979) rejection from a wrapped Cauchy distribution. */
    public double sample(UniformRandomProvider rng) {
        if (kappa < 1e-9) {
            return Angles.random(rng);
        }
        double r = (1 + Math.sqrt(1 + 4 * kappa * kappa)) / (2 * kappa);
        double narrowing = Math.sqrt((r - 1) / (r + 1));
        while (true) {
            double tangentOfHalf = narrowing * Math.tan(Angles.random(rng) / 2);
            double cosine = 2 / (1 + tangentOfHalf * tangentOfHalf) - 1;
            double c = kappa * (r - cosine);
            double draw = rng.nextDouble();
            if (draw < c * (2 - c) || draw < c * Math.exp(1 - c)) {
                return Angles.wrap(2 * Math.atan(tangentOfHalf));
            }
        }
    }
}
