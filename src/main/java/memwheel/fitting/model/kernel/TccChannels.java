package memwheel.fitting.model.kernel;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The competition of TCC: 360 channels with means d′Ω and independent unit noise, of which the largest is reported,
 * with motor noise. Channel k wins with probability ∫ φ(x − dₖ) Πⱼ≠ₖ Φ(x − dⱼ) dx. That is a smooth function of dₖ, so
 * the means are shared out among the nodes of one even grid, on which φ and Φ are tabulated once and for all.
 */
public final class TccChannels {
    /** The largest d′ that the tables reach. */
    public static final int LARGEST_DPRIME = 30;

    private static final int COUNT = 360;
    private static final int HALF = COUNT / 2;
    private static final double SPACING = Angles.TWO_PI / COUNT;
    private static final double MOTOR_SD = Math.toRadians(2);
    private static final int MOTOR_REACH = 16;

    private static final int NODES_PER_UNIT = 10;

    /** The largest signal is below 1 with probability 10⁻²⁷, and above d′ + 7 with less than 10⁻⁹. */
    private static final int LOWEST_SIGNAL = NODES_PER_UNIT;

    private static final int ABOVE_DPRIME = 7 * NODES_PER_UNIT;
    private static final int ZERO = (LARGEST_DPRIME + 1) * NODES_PER_UNIT;
    private static final double[] LOG_CDF = tabulate(z -> Math.log(Normal.cdf(z)));
    private static final double[] DENSITY_OVER_CDF = tabulate(z -> Normal.density(z) / Normal.cdf(z));

    /** By distance from the target in channels, 0 to 180, the probability that one such channel wins. */
    private final double[] wins = new double[HALF + 1];

    /** The derivatives of those in d′, and in the parameter that shapes Ω. */
    private final double[] byDprime = new double[HALF + 1];

    private final double[] byShape = new double[HALF + 1];

    /** The density of an error, per radian, and its derivatives. */
    public record Point(double density, double byDprime, double byShape) {}

    /** Ω at the distance of each channel from the target. */
    public static List<SimilarityFunction.Point> profile(DoubleFunction<SimilarityFunction.Point> similarity) {
        return IntStream.rangeClosed(0, HALF)
                .mapToObj(k -> similarity.apply(k * SPACING))
                .toList();
    }

    public TccChannels(double dprime, List<SimilarityFunction.Point> profile) {
        // Entry i is for a mean of (i − 1) / NODES_PER_UNIT.
        ByMean channels = new ByMean((int) (dprime * NODES_PER_UNIT) + 4);
        double[] positions = new double[HALF + 1];
        for (int k = 0; k <= HALF; k++) {
            double omega = Math.max(0, Math.min(1, profile.get(k).value()));
            positions[k] = dprime * omega * NODES_PER_UNIT;
            // These hold the derivatives of the position until the chain rule is applied below.
            byDprime[k] = omega * NODES_PER_UNIT;
            byShape[k] = dprime * profile.get(k).derivative() * NODES_PER_UNIT;
            CubicInterpolation.at(positions[k]).spread(copies(k), channels.values, 1);
            CubicInterpolation moving = CubicInterpolation.derivativeAt(positions[k]);
            moving.spread(copies(k) * byDprime[k], channels.byDprime, 1);
            moving.spread(copies(k) * byShape[k], channels.byShape, 1);
        }
        ByMean logWins = logWins(channels);
        double total = 0;
        double totalByDprime = 0;
        double totalByShape = 0;
        for (int k = 0; k <= HALF; k++) {
            CubicInterpolation place = CubicInterpolation.at(positions[k]);
            double byPosition = CubicInterpolation.derivativeAt(positions[k]).read(logWins.values, 1);
            wins[k] = Math.exp(place.read(logWins.values, 1));
            byDprime[k] = wins[k] * (byPosition * byDprime[k] + place.read(logWins.byDprime, 1));
            byShape[k] = wins[k] * (byPosition * byShape[k] + place.read(logWins.byShape, 1));
            total += copies(k) * wins[k];
            totalByDprime += copies(k) * byDprime[k];
            totalByShape += copies(k) * byShape[k];
        }
        for (int k = 0; k <= HALF; k++) {
            wins[k] /= total;
            byDprime[k] = (byDprime[k] - wins[k] * totalByDprime) / total;
            byShape[k] = (byShape[k] - wins[k] * totalByShape) / total;
        }
    }

    /** At an error in [−π, π]. */
    public Point at(double error) {
        int first = (int) Math.round(Math.abs(error) / SPACING) - MOTOR_REACH;
        double step = SPACING / MOTOR_SD;
        double z = (first * SPACING - Math.abs(error)) / MOTOR_SD;
        // From one channel to the next the normal density changes by a ratio that itself changes by a constant one.
        double noise = Normal.density(z) / MOTOR_SD;
        double ratio = Math.exp(-step * (z + step / 2));
        double ratioOfRatios = Math.exp(-step * step);
        double sum = 0;
        double sumByDprime = 0;
        double sumByShape = 0;
        for (int k = first; k <= first + 2 * MOTOR_REACH; k++) {
            int channel = k > HALF ? COUNT - k : Math.abs(k);
            sum += noise * wins[channel];
            sumByDprime += noise * byDprime[channel];
            sumByShape += noise * byShape[channel];
            noise *= ratio;
            ratio *= ratioOfRatios;
        }
        return new Point(sum, sumByDprime, sumByShape);
    }

    public double sample(UniformRandomProvider rng) {
        int k = 0;
        for (double left = rng.nextDouble() - wins[0]; left > 0 && k < HALF; left -= copies(k) * wins[k]) {
            k++;
        }
        return (rng.nextBoolean() ? k : -k) * SPACING + MOTOR_SD * Normal.sample(rng);
    }

    /** A function tabulated on the grid of means, with its derivatives. */
    private static final class ByMean {
        final double[] values;
        final double[] byDprime;
        final double[] byShape;

        ByMean(int nodes) {
            values = new double[nodes];
            byDprime = new double[nodes];
            byShape = new double[nodes];
        }
    }

    /** Up to a constant. The integrand is so smooth that every second node is enough for the trapezoid rule. */
    private static ByMean logWins(ByMean channels) {
        int nodes = channels.values.length;
        ByMean sums = new ByMean(nodes);
        for (int x = LOWEST_SIGNAL; x < nodes + ABOVE_DPRIME; x += 2) {
            int top = ZERO + x + 1;
            double logAllBelow = 0;
            double byDprime = 0;
            double byShape = 0;
            for (int i = 0; i < nodes; i++) {
                logAllBelow += channels.values[i] * LOG_CDF[top - i];
                byDprime += channels.byDprime[i] * LOG_CDF[top - i];
                byShape += channels.byShape[i] * LOG_CDF[top - i];
            }
            double allBelow = Math.exp(logAllBelow);
            for (int i = 0; i < nodes; i++) {
                double term = allBelow * DENSITY_OVER_CDF[top - i];
                sums.values[i] += term;
                sums.byDprime[i] += term * byDprime;
                sums.byShape[i] += term * byShape;
            }
        }
        for (int i = 0; i < nodes; i++) {
            double sum = Math.max(sums.values[i], Double.MIN_NORMAL);
            sums.values[i] = Math.log(sum);
            sums.byDprime[i] /= sum;
            sums.byShape[i] /= sum;
        }
        return sums;
    }

    /** How many channels lie at this distance from the target. */
    private static int copies(int k) {
        return k == 0 || k == HALF ? 1 : 2;
    }

    private static double[] tabulate(DoubleUnaryOperator function) {
        double[] table = new double[2 * ZERO + ABOVE_DPRIME];
        for (int i = 0; i < table.length; i++) {
            table[i] = function.applyAsDouble((double) (i - ZERO) / NODES_PER_UNIT);
        }
        return table;
    }
}
