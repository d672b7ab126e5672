package memwheel.fitting.model.kernel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Poisson spike counts. */
public final class SpikeCounts {
    private static final double NEGLIGIBLE = 1e-7;

    private SpikeCounts() {}

    /**
     * The probability of each count from 0 until the upper tail is negligible, scaled to sum to 1. Every evaluation of a
     * likelihood needs the whole row, which this recurrence gives without the logarithms that a library takes for each.
     */
    public static double[] probabilities(double rate) {
        int mode = (int) rate;
        double[] p = new double[mode + 12 + (int) (7 * Math.sqrt(rate))];
        p[mode] = 1;
        double sum = 1;
        for (int n = mode; n > 0; n--) {
            p[n - 1] = p[n] * n / rate;
            sum += p[n - 1];
        }
        int count = mode + 1;
        for (; count < p.length && p[count - 1] > NEGLIGIBLE * sum; count++) {
            p[count] = p[count - 1] * rate / count;
            sum += p[count];
        }
        for (int n = 0; n < count; n++) {
            p[n] /= sum;
        }
        return Arrays.copyOf(p, count);
    }

    public static int draw(double rate, UniformRandomProvider rng) {
        return rate > 0 ? PoissonSampler.of(rng, rate).sample() : 0;
    }

    /** How many of these spikes remain if each is kept with this probability. */
    public static int thin(int spikes, double kept, UniformRandomProvider rng) {
        int remaining = spikes;
        for (int i = 0; i < spikes && kept < 1; i++) {
            remaining -= rng.nextDouble() < kept ? 0 : 1;
        }
        return remaining;
    }
}
