package memwheel.fitting.model.kernel;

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
    private static final double LOG_FAR_TAIL = Math.log(1e-8);

    /** Most nodes have a κ below this, and are summed once and for all as a power series in cos e − 1. */
    private static final double BROAD = 0.25;

    private static final int TERMS = 14;

    /** A node is skipped where κ(1 − cos e) exceeds this, since its density is then negligible beside the far tail. */
    private static final double FALLEN = 60;

    private final double mean;
    private final double scale;
    private final VonMises[] errors;
    private final double[] weights;
    private final double uniform;

    /** At each node u = ln(J / mean), and J / mean. */
    private final double[] logs;

    private final double[] ratios;

    /** The mean of u below the lowest node, and over all J. */
    private final double logBelow;

    private final double meanLog;

    /** How many nodes are broad, and the series of their sum: plain, times u, and times J / mean. */
    private final int broad;

    private final double[][] series = new double[3][TERMS];

    /** The logarithm of a density, and its derivatives with respect to ln mean and in ln scale. */
    public record Point(double logDensity, double byLogMean, double byLogScale) {}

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
        logs = new double[errors.length];
        ratios = new double[errors.length];
        double total = 0;
        for (int i = 0; i < errors.length; i++) {
            double u = (lowest + i) * step;
            logs[i] = u;
            ratios[i] = Math.exp(u);
            errors[i] = VonMises.withInformation(mean * ratios[i]);
            weights[i] = Math.exp(logShape(shape, u));
            total += weights[i];
        }
        // The nodes below the lowest form a geometric series.
        double below = weights[0] / Math.expm1(shape * step);
        total += below;
        uniform = below / total * Angles.UNIFORM;
        logBelow = logs[0] + step / Math.expm1(-shape * step);
        double sum = below / total * logBelow;
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
            sum += weights[i] * logs[i];
        }
        meanLog = sum;
        broad = sumBroadNodes();
    }

    private int sumBroadNodes() {
        int i = 0;
        for (; i < errors.length && errors[i].kappa() < BROAD; i++) {
            double term = weights[i] * errors[i].densityAtCosine(1);
            for (int power = 0; power < TERMS; power++) {
                series[0][power] += term;
                series[1][power] += term * logs[i];
                series[2][power] += term * ratios[i];
                term *= errors[i].kappa() / (power + 1);
            }
        }
        return i;
    }

    private double broadSum(int which, double cosine) {
        double sum = 0;
        for (int power = TERMS - 1; power >= 0; power--) {
            sum = sum * (cosine - 1) + series[which][power];
        }
        return sum;
    }

    public Point atCosine(double cosine) {
        Point near = over(this, cosine, 0);
        if (near.logDensity > LOG_FAR_TAIL) {
            return near;
        }
        // With t = 1 − cos e, the density falls nearly as exp(−Jt). That factor times the gamma density is
        // (1 + scale t)^−shape times the gamma density of a smaller scale, whose nodes lie where they are needed.
        double t = 1 - cosine;
        return over(new GammaPrecision(mean / (1 + scale * t), scale / (1 + scale * t)), cosine, t);
    }

    /**
     * The integral over the nodes of this distribution times exp(−J tilt). The derivatives are those of the log gamma density,
     * shape × (u − ū) and shape × (J / mean − 1 − (u − ū)), averaged over J given the error.
     */
    private Point over(GammaPrecision nodes, double cosine, double tilt) {
        double sum = nodes.uniform;
        double sumOfLogs = nodes.uniform * nodes.logBelow;
        double sumOfRatios = 0;
        if (tilt == 0) {
            sum += broadSum(0, cosine);
            sumOfLogs += broadSum(1, cosine);
            sumOfRatios += broadSum(2, cosine);
        }
        for (int i = tilt == 0 ? broad : 0; i < nodes.errors.length; i++) {
            VonMises error = nodes.errors[i];
            if (tilt == 0 && error.kappa() * (1 - cosine) > FALLEN) {
                break;
            }
            double term = nodes.weights[i]
                    * (tilt == 0
                            ? error.densityAtCosine(cosine)
                            : error.densityAtCosine(1)
                                    * Math.exp((nodes.mean * nodes.ratios[i] - error.kappa()) * tilt));
            sum += term;
            sumOfLogs += term * nodes.logs[i];
            sumOfRatios += term * nodes.ratios[i];
        }
        double shape = mean / scale;
        double shift = Math.log1p(scale * tilt);
        double byLogMean = shape * (sumOfLogs / sum - shift - meanLog);
        return new Point(
                Math.log(sum) - shape * shift,
                byLogMean,
                shape * (sumOfRatios / sum * nodes.mean / mean - 1) - byLogMean);
    }

    /** The log density of u = ln(J / mean), less its value at the mode. */
    private static double logShape(double shape, double u) {
        return shape * (u - Math.expm1(u));
    }
}
