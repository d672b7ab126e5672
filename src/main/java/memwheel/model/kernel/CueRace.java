package memwheel.model.kernel;

import java.util.Arrays;

/**
 * Lugtmeijer's equations 12 and 13: the chance that an item has n spikes and its decoded cue value is the closest to
 * the cue. The integral runs on an even grid over [0, π] whose step follows the width of the decoding error. The error
 * distributions are tabulated once, about 0, and each item reads them at its own distance by cubic interpolation. The
 * result is good to the fourth power of the step. For one thread.
 */
final class CueRace {
    /** The grid's step, in standard deviations of the error from a typical number of spikes. */
    private static final double STEP_IN_SDS = 0.45;

    private static final int FEWEST_STEPS = 16;

    private static final double NEGLIGIBLE = 1e-7;

    private final double[] counts;
    private final int steps;

    /** The index of angle 0 in the tables that run from −π to 2π. */
    private final int origin;

    /** For n ≥ 1 spikes, the probability at each node from 0 until it is negligible; halved at 0 and at π. */
    private final double[][] masses;

    /** The probability that an error, of any number of spikes, lies between a node and π. */
    private final double[] tail;

    private final double[][] survivals;
    private final double[][] laterSurvive;
    private final double[] earlierSurvive;
    private final double[] othersSurvive;
    private final double[] folded;

    /** For this many items, each with a Poisson count of spikes at this rate. */
    CueRace(int setSize, double rate, SpikeDecoder decoder) {
        counts = SpikeCounts.probabilities(rate);
        double sd = 1 / Math.sqrt(0.5 + (rate + 1) * decoder.information());
        int wanted = 4 * (int) Math.ceil(Math.PI / (4 * STEP_IN_SDS * sd));
        steps = Math.max(FEWEST_STEPS, wanted);
        origin = steps + 2;
        masses = new double[counts.length][];
        double[] cosines = new double[steps + 1];
        Arrays.setAll(cosines, x -> Math.cos(x * Math.PI / steps));
        for (int n = 1; n < counts.length; n++) {
            masses[n] = masses(decoder, n, cosines);
        }
        tail = tail();
        survivals = new double[setSize][steps + 1];
        laterSurvive = new double[setSize][steps + 1];
        earlierSurvive = new double[steps + 1];
        othersSurvive = new double[2 * origin + steps + 1];
        folded = new double[steps + 1];
    }

    /** By place in the layout and number of spikes, the probability of having that number and being selected. */
    double[][] run(CueLayout layout) {
        int size = layout.size();
        Arrays.fill(laterSurvive[size - 1], 1);
        for (int place = size - 1; place >= 0; place--) {
            // The probability that this item is decoded further from the cue than each node.
            nodeOf(layout, place).bothWays(tail, origin, survivals[place], steps + 1);
            if (place > 0) {
                multiply(laterSurvive[place], survivals[place], laterSurvive[place - 1]);
            }
        }
        Arrays.fill(earlierSurvive, 1);
        double[][] wins = new double[size][];
        double total = 0;
        for (int place = 0; place < size; place++) {
            wins[place] =
                    layout.repeats(place) ? wins[place - 1].clone() : wins(nodeOf(layout, place), laterSurvive[place]);
            multiply(earlierSurvive, survivals[place], earlierSurvive);
            for (double win : wins[place]) {
                total += win;
            }
        }
        // Some item is always selected; saying so removes most of what error the grid leaves.
        double scale = 1 / total;
        for (double[] byCount : wins) {
            for (int n = 0; n < byCount.length; n++) {
                byCount[n] *= scale;
            }
        }
        return wins;
    }

    private CubicInterpolation nodeOf(CueLayout layout, int place) {
        return CubicInterpolation.at(layout.distance(place) * (steps / Math.PI));
    }

    private double[] wins(CubicInterpolation distance, double[] later) {
        double[] others = othersSurvive;
        double sum = 0;
        for (int s = 0; s <= steps; s++) {
            double both = earlierSurvive[s] * later[s];
            others[origin + s] = both;
            sum += both;
        }
        // Gregory's end corrections, for the kinks that the distance from the cue has at 0 and at π.
        int end = origin + steps;
        sum -= others[origin] + others[end];
        others[origin] += (4 * others[origin + 1] - 3 * others[origin] - others[origin + 2]) / 12;
        others[end] += (4 * others[end - 1] - 3 * others[end] - others[end - 2]) / 12;
        sum += (others[origin] + others[end]) / 2;
        int reach = masses[1].length;
        mirror(others, distance.node() + 2, reach + 1 + distance.node() - steps);
        distance.bothWays(others, origin, folded, reach);
        double[] wins = new double[counts.length];
        wins[0] = counts[0] * Math.max(0, sum) / steps;
        for (int n = 1; n < wins.length; n++) {
            double[] mass = masses[n];
            double selected = 0;
            for (int x = 0; x < mass.length; x++) {
                selected += mass[x] * folded[x];
            }
            // Interpolation can undershoot 0 far into a tail.
            wins[n] = counts[n] * Math.max(0, selected);
        }
        return wins;
    }

    /** Continues a table over [0, π] as an even function, by this many nodes below 0 and above π. */
    private void mirror(double[] table, int below, int above) {
        for (int k = 1; k <= above; k++) {
            table[origin + steps + k] = table[origin + steps - k];
        }
        for (int k = 1; k <= below; k++) {
            table[origin - k] = table[origin + (k <= steps ? k : 2 * steps - k)];
        }
    }

    /** Scaled to sum to 1 round the circle, so an error too narrow for the grid becomes a point mass and is not lost. */
    private double[] masses(SpikeDecoder decoder, int spikes, double[] cosines) {
        int most = spikes == 1 ? steps + 1 : masses[spikes - 1].length;
        double[] mass = new double[most];
        double sum = 0;
        int reach = 0;
        do {
            mass[reach] = decoder.density(spikes, cosines[reach]) * (reach == 0 || reach == steps ? 0.5 : 1);
            sum += 2 * mass[reach++];
        } while (reach < most && mass[reach - 1] > NEGLIGIBLE * mass[0]);
        for (int x = 0; x < reach; x++) {
            mass[x] /= sum;
        }
        return Arrays.copyOf(mass, reach);
    }

    private double[] tail() {
        double[] marginal = new double[2 * origin + steps + 1];
        Arrays.fill(marginal, counts[0] / (2 * steps));
        for (int n = 1; n < counts.length; n++) {
            for (int x = 0; x < masses[n].length; x++) {
                marginal[origin + x] += counts[n] * masses[n][x] * (x == 0 || x == steps ? 2 : 1);
            }
        }
        mirror(marginal, 2, 2);
        // Summed from π inwards, which keeps small probabilities precise.
        double[] sums = new double[marginal.length];
        for (int i = origin + steps - 1; i >= origin; i--) {
            double between = 802 * (marginal[i] + marginal[i + 1])
                    - 93 * (marginal[i - 1] + marginal[i + 2])
                    + 11 * (marginal[i - 2] + marginal[i + 3]);
            sums[i] = sums[i + 1] + between / 1440;
        }
        for (int k = 1; k <= steps + 2; k++) {
            sums[origin + steps + k] = -sums[origin + steps - k];
            sums[origin - k] = 1 - sums[origin + k];
        }
        return sums;
    }

    private static void multiply(double[] a, double[] b, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] * b[i];
        }
    }
}
