package memwheel.model.kernel;

import java.util.function.DoubleUnaryOperator;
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

    /** Ω at the distance of each channel from the target. */
    public static double[] profile(DoubleUnaryOperator similarity) {
        double[] profile = new double[HALF + 1];
        for (int k = 0; k <= HALF; k++) {
            profile[k] = Math.max(0, Math.min(1, similarity.applyAsDouble(k * SPACING)));
        }
        return profile;
    }

    public TccChannels(double dprime, double[] profile) {
        // Entry i is for a mean of (i − 1) / NODES_PER_UNIT.
        double[] channelsAt = new double[(int) (dprime * NODES_PER_UNIT) + 4];
        for (int k = 0; k <= HALF; k++) {
            CubicInterpolation.at(dprime * profile[k] * NODES_PER_UNIT).spread(copies(k), channelsAt, 1);
        }
        double[] logWins = logWinsByMean(channelsAt);
        double total = 0;
        for (int k = 0; k <= HALF; k++) {
            wins[k] = Math.exp(
                    CubicInterpolation.at(dprime * profile[k] * NODES_PER_UNIT).read(logWins, 1));
            total += copies(k) * wins[k];
        }
        for (int k = 0; k <= HALF; k++) {
            wins[k] /= total;
        }
    }

    /** The density of an error in [−π, π], per radian. */
    public double density(double error) {
        int first = (int) Math.round(Math.abs(error) / SPACING) - MOTOR_REACH;
        double step = SPACING / MOTOR_SD;
        double z = (first * SPACING - Math.abs(error)) / MOTOR_SD;
        // From one channel to the next the normal density changes by a ratio that itself changes by a constant one.
        double noise = Normal.density(z) / MOTOR_SD;
        double ratio = Math.exp(-step * (z + step / 2));
        double ratioOfRatios = Math.exp(-step * step);
        double sum = 0;
        for (int k = first; k <= first + 2 * MOTOR_REACH; k++) {
            sum += noise * wins[k > HALF ? COUNT - k : Math.abs(k)];
            noise *= ratio;
            ratio *= ratioOfRatios;
        }
        return sum;
    }

    public double sample(UniformRandomProvider rng) {
        int k = 0;
        for (double left = rng.nextDouble() - wins[0]; left > 0 && k < HALF; left -= copies(k) * wins[k]) {
            k++;
        }
        return (rng.nextBoolean() ? k : -k) * SPACING + MOTOR_SD * Normal.sample(rng);
    }

    /** Up to a constant. The integrand is so smooth that every second node is enough for the trapezoid rule. */
    private static double[] logWinsByMean(double[] channelsAt) {
        double[] sums = new double[channelsAt.length];
        for (int x = LOWEST_SIGNAL; x < channelsAt.length + ABOVE_DPRIME; x += 2) {
            int top = ZERO + x + 1;
            double logAllBelow = 0;
            for (int i = 0; i < channelsAt.length; i++) {
                logAllBelow += channelsAt[i] * LOG_CDF[top - i];
            }
            double allBelow = Math.exp(logAllBelow);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += allBelow * DENSITY_OVER_CDF[top - i];
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.log(Math.max(sums[i], Double.MIN_NORMAL));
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
