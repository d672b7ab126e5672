package memwheel.model.kernel;

/**
 * Lugtmeijer's equations 12 and 13: the chance that an item has n spikes and its decoded cue value is the closest to
 * the cue. Each item reads the {@link CueErrors} at its own distance by cubic interpolation, and the result is good to
 * the fourth power of their step. Slopes are carried through beside the values. For one thread.
 */
final class CueRace {
    private final CueErrors errors;
    private final int steps;
    private final int width;
    private final CubicInterpolation[] distances;
    private final double[][] survivals;
    private final double[][] laterSurvive;
    private final double[] earlierSurvive;
    private final double[] othersSurvive;
    private final double[] folded;

    /** By place and count, the chance of being selected, and its slopes in the rate and in κ. */
    private final double[][] selected;

    CueRace(int setSize, CueErrors errors) {
        this.errors = errors;
        steps = errors.steps;
        width = errors.width;
        int length = (steps + 1) * width;
        distances = new CubicInterpolation[setSize];
        survivals = new double[setSize][length];
        laterSurvive = new double[setSize][length];
        earlierSurvive = new double[length];
        othersSurvive = errors.newTable();
        folded = new double[length];
        selected = new double[setSize][3 * errors.counts.nodes()];
        for (int i = 0; i < length; i += width) {
            laterSurvive[setSize - 1][i] = 1;
        }
    }

    /** By place in the layout and number of spikes, the probability of having that number and being selected. */
    SpikeWeights[] run(CueLayout layout) {
        int size = layout.size();
        for (int place = size - 1; place >= 0; place--) {
            distances[place] = CubicInterpolation.at(layout.distance(place) * (steps / Math.PI));
            // The probability that this item is decoded further from the cue than each step.
            distances[place].bothWays(errors.tail, errors.origin, width, survivals[place], steps + 1);
            if (place > 0) {
                multiply(laterSurvive[place], survivals[place], laterSurvive[place - 1], 0);
            }
        }
        System.arraycopy(laterSurvive[size - 1], 0, earlierSurvive, 0, earlierSurvive.length);
        for (int place = 0; place < size; place++) {
            if (layout.repeats(place)) {
                System.arraycopy(selected[place - 1], 0, selected[place], 0, selected[place].length);
            } else {
                multiply(earlierSurvive, laterSurvive[place], othersSurvive, errors.origin * width);
                select(distances[place], selected[place]);
            }
            if (place < size - 1) {
                multiply(earlierSurvive, survivals[place], earlierSurvive, 0);
            }
        }
        return weighted();
    }

    /** Averages the chance that all others lie further off, over the error from each number of spikes. */
    private void select(CubicInterpolation distance, double[] into) {
        double[] others = othersSurvive;
        for (int part = 0; part < width; part++) {
            int zero = errors.origin * width + part;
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
        errors.mirror(others, distance.node() + 2, reach + 1 + distance.node() - steps);
        distance.bothWays(others, errors.origin, width, folded, reach);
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
    private SpikeWeights[] weighted() {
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
        double scale = 1 / total;
        SpikeWeights[] wins = new SpikeWeights[selected.length];
        for (int place = 0; place < wins.length; place++) {
            double[] given = selected[place];
            wins[place] = new SpikeWeights(counts.nodes());
            for (int n = 0; n < counts.nodes(); n++) {
                if (given[3 * n] > 0) {
                    double value = counts.value(n) * given[3 * n] * scale;
                    double byRate =
                            counts.value(n) * given[3 * n + 1] + counts.byRate(n) * given[3 * n] - value * totalByRate;
                    double byCue = counts.value(n) * given[3 * n + 2] - value * totalByCue;
                    wins[place].add(n, value, byRate * scale, byCue * scale, 0);
                }
            }
        }
        return wins;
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
}
