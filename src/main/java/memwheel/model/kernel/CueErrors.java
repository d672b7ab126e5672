package memwheel.model.kernel;

import java.util.Arrays;

/**
 * The error in decoding an item's cue feature, tabulated on an even grid over [0, π] whose step follows the width of
 * that error. An entry of {@link #tail} is a value, followed if slopes are wanted by those in the rate and in κ.
 */
final class CueErrors {
    /** The grid's step, in standard deviations of the error from a typical number of spikes. */
    private static final double STEP_IN_SDS = 0.45;

    private static final int FEWEST_STEPS = 16;
    private static final double NEGLIGIBLE = 1e-7;

    final SpikeWeights counts;
    final int steps;

    /** How many numbers make an entry. */
    final int width;

    /** The entry for angle 0 in tables that run from −π to 2π. */
    final int origin;

    /** For each count but 0, the probability at each step from 0 until it is negligible; halved at 0 and at π. */
    final double[][] masses;

    /** The slopes of those in κ. */
    final double[][] massSlopes;

    /** The probability that an error, of any number of spikes, lies between a step and π. */
    final double[] tail;

    CueErrors(double rate, SpikeDecoder decoder, boolean sloped) {
        counts = decoder.grid().poisson(rate);
        double sd = 1 / Math.sqrt(0.5 + (rate + 1) * decoder.information());
        steps = Math.max(FEWEST_STEPS, 4 * (int) Math.ceil(Math.PI / (4 * STEP_IN_SDS * sd)));
        width = sloped ? 3 : 1;
        origin = steps + 2;
        masses = new double[counts.nodes()][];
        massSlopes = new double[counts.nodes()][];
        SpikeDecoder.Reading[] errors = new SpikeDecoder.Reading[steps + 1];
        Arrays.setAll(errors, x -> decoder.read(counts.nodes(), Math.cos(x * Math.PI / steps)));
        for (int n = 1; n < counts.nodes(); n++) {
            tabulate(n, errors);
        }
        tail = newTable();
        sumTail(marginal());
    }

    double[] newTable() {
        return new double[(2 * origin + steps + 1) * width];
    }

    /** Continues a table over [0, π] as an even function, by this many steps below 0 and above π. */
    void mirror(double[] table, int below, int above) {
        for (int k = 1; k <= above; k++) {
            copy(table, origin + steps - k, origin + steps + k);
        }
        for (int k = 1; k <= below; k++) {
            copy(table, origin + (k <= steps ? k : 2 * steps - k), origin - k);
        }
    }

    private void copy(double[] table, int from, int to) {
        table[to * width] = table[from * width];
        if (width > 1) {
            table[to * width + 1] = table[from * width + 1];
            table[to * width + 2] = table[from * width + 2];
        }
    }

    /** Scaled to sum to 1 round the circle, so an error too narrow for the grid becomes a point mass and is not lost. */
    private void tabulate(int n, SpikeDecoder.Reading[] errors) {
        int most = n == 1 ? steps + 1 : masses[n - 1].length;
        double[] mass = new double[most];
        double sum = 0;
        double meanScore = 0;
        int reach = 0;
        do {
            mass[reach] = errors[reach].density(n) * (reach == 0 || reach == steps ? 0.5 : 1);
            meanScore += 2 * mass[reach] * errors[reach].score(n);
            sum += 2 * mass[reach++];
        } while (reach < most && mass[reach - 1] > NEGLIGIBLE * mass[0]);
        masses[n] = new double[reach];
        massSlopes[n] = new double[reach];
        for (int x = 0; x < reach; x++) {
            masses[n][x] = mass[x] / sum;
            massSlopes[n][x] = masses[n][x] * (errors[x].score(n) - meanScore / sum);
        }
    }

    private double[] marginal() {
        double[] marginal = newTable();
        for (int n = 0; n < counts.nodes(); n++) {
            for (int x = 0; x < (n == 0 ? steps + 1 : masses[n].length); x++) {
                double whole = x == 0 || x == steps ? 2 : 1;
                double mass = n == 0 ? 0.5 / steps : whole * masses[n][x];
                int i = (origin + x) * width;
                marginal[i] += counts.value(n) * mass;
                if (width > 1) {
                    marginal[i + 1] += counts.byRate(n) * mass;
                    marginal[i + 2] += n == 0 ? 0 : counts.value(n) * whole * massSlopes[n][x];
                }
            }
        }
        mirror(marginal, 2, 2);
        return marginal;
    }

    /** Summed from π inwards, which keeps small probabilities precise. */
    private void sumTail(double[] marginal) {
        int zero = origin * width;
        int end = zero + steps * width;
        for (int i = end - 1; i >= zero; i--) {
            double between = 802 * (marginal[i] + marginal[i + width])
                    - 93 * (marginal[i - width] + marginal[i + 2 * width])
                    + 11 * (marginal[i - 2 * width] + marginal[i + 3 * width]);
            tail[i] = tail[i + width] + between / 1440;
        }
        for (int k = width; k <= (steps + 2) * width; k += width) {
            for (int part = 0; part < width; part++) {
                tail[end + k + part] = -tail[end - k + part];
                tail[zero - k + part] = (part == 0 ? 1 : 0) - tail[zero + k + part];
            }
        }
    }
}
