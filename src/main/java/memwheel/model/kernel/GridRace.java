package memwheel.model.kernel;

import java.util.List;

/**
 * The race on the grid of the {@link CueErrors}, for cues of any sharpness. Each item reads the tables at its own
 * distance by cubic interpolation, and the result is good to the fourth power of the step.
 */
final class GridRace implements CueRace {
    private final CueErrors errors;
    private final int steps;

    /** How many numbers make an entry of a table: a value, and if wanted its slopes in the rate and in κ. */
    private final int width;

    /** The entry for angle 0 in the tables that run from −π to 2π. */
    private final int origin;

    /** The probability that an error, of any number of spikes, lies between a step and π. */
    private final double[] tail;

    private final CubicInterpolation[] distances;
    private final double[][] survivals;
    private final double[][] laterSurvive;
    private final double[] earlierSurvive;
    private final double[] othersSurvive;
    private final double[] folded;

    /** By place and count, the chance of being selected, and its slopes in the rate and in κ. */
    private final double[][] selected;

    GridRace(int setSize, CueErrors errors, boolean sloped) {
        this.errors = errors;
        steps = errors.steps;
        width = sloped ? 3 : 1;
        origin = steps + 2;
        tail = newTable();
        sumTail(marginal());
        int length = (steps + 1) * width;
        distances = new CubicInterpolation[setSize];
        survivals = new double[setSize][length];
        laterSurvive = new double[setSize][length];
        earlierSurvive = new double[length];
        othersSurvive = newTable();
        folded = new double[length];
        selected = new double[setSize][3 * errors.counts.nodes()];
        for (int i = 0; i < length; i += width) {
            laterSurvive[setSize - 1][i] = 1;
        }
    }

    @Override
    public void run(List<CueLayout> layouts, Lanes lanes, SpikeRows[] wins) {
        for (int lane = 0; lane < layouts.size(); lane++) {
            race(layouts.get(lane));
            weigh(lane, wins);
        }
    }

    private void race(CueLayout layout) {
        int size = layout.size();
        for (int place = size - 1; place >= 0; place--) {
            distances[place] = CubicInterpolation.at(layout.distance(place) * (steps / Math.PI));
            // The probability that this item is decoded further from the cue than each step.
            distances[place].bothWays(tail, origin, width, survivals[place], steps + 1);
            if (place > 0) {
                multiply(laterSurvive[place], survivals[place], laterSurvive[place - 1], 0);
            }
        }
        System.arraycopy(laterSurvive[size - 1], 0, earlierSurvive, 0, earlierSurvive.length);
        for (int place = 0; place < size; place++) {
            if (layout.repeats(place)) {
                System.arraycopy(selected[place - 1], 0, selected[place], 0, selected[place].length);
            } else {
                multiply(earlierSurvive, laterSurvive[place], othersSurvive, origin * width);
                select(distances[place], selected[place]);
            }
            if (place < size - 1) {
                multiply(earlierSurvive, survivals[place], earlierSurvive, 0);
            }
        }
    }

    /** Averages the chance that all others lie further off, over the error from each number of spikes. */
    private void select(CubicInterpolation distance, double[] into) {
        double[] others = othersSurvive;
        for (int part = 0; part < width; part++) {
            int zero = origin * width + part;
            int end = zero + steps * width;
            // Gregory's end corrections, for the kinks that the distance from the cue has at 0 and at π.
            others[zero] += (4 * others[zero + width] - 3 * others[zero] - others[zero + 2 * width]) / 12;
            others[end] += (4 * others[end - width] - 3 * others[end] - others[end - 2 * width]) / 12;
            double sum = (others[zero] + others[end]) / 2;
            for (int i = zero + width; i < end; i += width) {
                sum += others[i];
            }
            into[part] = sum / steps;
        }
        int reach = errors.masses[1].length;
        mirror(others, distance.node() + 2, reach + 1 + distance.node() - steps);
        distance.bothWays(others, origin, width, folded, reach);
        for (int n = 1; n < errors.masses.length; n++) {
            average(errors.masses[n], errors.massSlopes[n], into, 3 * n);
        }
    }

    private void average(double[] mass, double[] slope, double[] into, int at) {
        double value = 0;
        if (width == 1) {
            for (int x = 0; x < mass.length; x++) {
                value += mass[x] * folded[x];
            }
        } else {
            double byRate = 0;
            double byCue = 0;
            for (int x = 0; x < mass.length; x++) {
                value += mass[x] * folded[3 * x];
                byRate += mass[x] * folded[3 * x + 1];
                byCue += mass[x] * folded[3 * x + 2] + slope[x] * folded[3 * x];
            }
            into[at + 1] = byRate;
            into[at + 2] = byCue;
        }
        into[at] = value;
    }

    /** Times the chance of each count. Some item is always selected; saying so removes most of the grid's error. */
    private void weigh(int lane, SpikeRows[] wins) {
        SpikeWeights counts = errors.counts;
        double total = 0;
        double totalByRate = 0;
        double totalByCue = 0;
        for (double[] given : selected) {
            for (int n = 0; n < counts.nodes(); n++) {
                // Interpolation can undershoot 0 far into a tail.
                if (given[3 * n] > 0) {
                    total += counts.value(n) * given[3 * n];
                    totalByRate += counts.value(n) * given[3 * n + 1] + counts.byRate(n) * given[3 * n];
                    totalByCue += counts.value(n) * given[3 * n + 2];
                }
            }
        }
        for (int place = 0; place < wins.length; place++) {
            double[] given = selected[place];
            double[][][] parts = wins[place].parts;
            for (int n = 0; n < counts.nodes(); n++) {
                double scale = given[3 * n] > 0 ? 1 / total : 0;
                double value = counts.value(n) * given[3 * n] * scale;
                parts[SpikeRows.VALUE][n][lane] = value;
                if (width > 1) {
                    double byRate = counts.value(n) * given[3 * n + 1] + counts.byRate(n) * given[3 * n];
                    parts[SpikeRows.BY_RATE][n][lane] = (byRate - value * totalByRate) * scale;
                    parts[SpikeRows.BY_CUE][n][lane] =
                            (counts.value(n) * given[3 * n + 2] - value * totalByCue) * scale;
                }
            }
        }
    }

    /** Entry by entry, with the product rule for slopes. */
    private void multiply(double[] a, double[] b, double[] into, int at) {
        if (width == 1) {
            for (int i = 0; i < a.length; i++) {
                into[at + i] = a[i] * b[i];
            }
            return;
        }
        for (int i = 0; i < a.length - 2; i += 3) {
            double first = a[i];
            double second = b[i];
            into[at + i] = first * second;
            into[at + i + 1] = a[i + 1] * second + first * b[i + 1];
            into[at + i + 2] = a[i + 2] * second + first * b[i + 2];
        }
    }

    private double[] newTable() {
        return new double[(2 * origin + steps + 1) * width];
    }

    /** Continues a table over [0, π] as an even function, by this many steps below 0 and above π. */
    private void mirror(double[] table, int below, int above) {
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

    private double[] marginal() {
        double[] marginal = newTable();
        for (int n = 0; n < errors.counts.nodes(); n++) {
            for (int x = 0; x < (n == 0 ? steps + 1 : errors.masses[n].length); x++) {
                double whole = x == 0 || x == steps ? 2 : 1;
                double mass = n == 0 ? 0.5 / steps : whole * errors.masses[n][x];
                int i = (origin + x) * width;
                marginal[i] += errors.counts.value(n) * mass;
                if (width > 1) {
                    marginal[i + 1] += errors.counts.byRate(n) * mass;
                    marginal[i + 2] += n == 0 ? 0 : errors.counts.value(n) * whole * errors.massSlopes[n][x];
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
