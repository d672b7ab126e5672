package memwheel.model.kernel;

import memwheel.circular.Angles;
import memwheel.circular.VonMises;

/**
 * The von Mises density averaged over a gamma distribution of its Fisher information J. The integral is a trapezoid
 * rule in ln J, centred on the mean, which for so smooth an integrand converges geometrically.
 */
public final class GammaPrecision {
    /** Below this information a von Mises is taken to be uniform; it differs by 1 part in 10⁵. */
    private static final double UNIFORM_BELOW = 5e-11;

    private static final double LOG_NEGLIGIBLE = -30;

    /** A density below this comes from values of J so unlikely that the nodes do not cover them. */
    private static final double FAR_TAIL = 1e-8;

    private final double mean;
    private final double scale;
    private final VonMises[] errors;
    private final double[] weights;
    private final double uniform;

    public GammaPrecision(double mean, double scale) {
        this.mean = mean;
        this.scale = scale;
        double shape = mean / scale;
        double step = 0.6 / Math.sqrt(1 + shape);
        int lowest = 0;
        while (logShape(shape, lowest * step) > LOG_NEGLIGIBLE && mean * Math.exp(lowest * step) > UNIFORM_BELOW) {
            lowest--;
        }
        int highest = 0;
        while (logShape(shape, highest * step) > LOG_NEGLIGIBLE) {
            highest++;
        }
        errors = new VonMises[highest - lowest + 1];
        weights = new double[errors.length];
        double total = 0;
        for (int i = 0; i < errors.length; i++) {
            double u = (lowest + i) * step;
            errors[i] = VonMises.withInformation(mean * Math.exp(u));
            weights[i] = Math.exp(logShape(shape, u));
            total += weights[i];
        }
        // The nodes below the lowest form a geometric series.
        double below = weights[0] / Math.expm1(shape * step);
        total += below;
        uniform = below / total * Angles.UNIFORM;
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
        }
    }

    public double logDensityAtCosine(double cosine) {
        double sum = uniform;
        for (int i = 0; i < errors.length; i++) {
            sum += weights[i] * errors[i].densityAtCosine(cosine);
        }
        return sum > FAR_TAIL ? Math.log(sum) : farTail(1 - cosine);
    }

    /**
     * With t = 1 − cos e, the density falls nearly as exp(−Jt). That factor times the gamma density is (1 + scale t)^−shape
     * times the gamma density of a smaller scale, whose nodes lie where they are needed.
     */
    private double farTail(double t) {
        GammaPrecision tilted = new GammaPrecision(mean / (1 + scale * t), scale / (1 + scale * t));
        double sum = tilted.uniform;
        for (int i = 0; i < tilted.errors.length; i++) {
            VonMises error = tilted.errors[i];
            sum += tilted.weights[i] * error.densityAtCosine(1) * Math.exp((error.information() - error.kappa()) * t);
        }
        return Math.log(sum) - mean / scale * Math.log1p(scale * t);
    }

    /** The log density of u = ln(J / mean), less its value at the mode. */
    private static double logShape(double shape, double u) {
        return shape * (u - Math.expm1(u));
    }
}
