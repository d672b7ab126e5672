package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import memwheel.circular.Vectors;

/**
 * The race on the grid of the {@link CueErrors}, for cues of any sharpness. Each item reads the tables at its own
 * distance by cubic interpolation, and the result is good to the fourth power of the step. Layouts are taken in turn,
 * with a lane for each step. A "part" is a value or one of its slopes, in the rate and in κ.
 */
final class GridRace implements CueRace {
    private final CueErrors errors;
    private final int steps;
    private final int parts;
    private final Lanes grid;
    private final ProductOfOthers others;

    /** By part, the probability that an error lies between each step from −π to 2π, and π; as {@code readAlong} takes it. */
    private final double[][][] tails;

    /** By place and part: S at first, and then G, the chance that all the other items lie further off. */
    private final double[][][] survivals;

    /** By part, G at each step from an item's own distance, either way. */
    private final double[][] folded;

    /** By place, part and count, the chance of being selected. */
    private final double[][][] selected;

    private final double[] ones;
    private final double[] spare;
    private final double[] wide;

    GridRace(int setSize, CueErrors errors, boolean sloped) {
        this.errors = errors;
        steps = errors.steps;
        parts = sloped ? 3 : 1;
        tails = new double[parts][4][];
        for (int part = 0; part < parts; part++) {
            double[] tail = tail(part);
            Arrays.setAll(tails[part], shift -> Arrays.copyOfRange(tail, shift, tail.length));
        }
        grid = new Lanes(steps + 1);
        survivals = new double[setSize][][];
        Arrays.setAll(survivals, place -> grid.rows(parts));
        others = new ProductOfOthers(grid, setSize, parts);
        ones = Arrays.copyOf(grid.ones, steps + 1);
        spare = grid.row();
        folded = grid.rows(parts);
        selected = new double[setSize][parts][errors.counts.nodes()];
        wide = new double[3 * steps + 4];
    }

    @Override
    public void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins) {
        for (int lane = 0; lane < layouts.size(); lane++) {
            CueLayout layout = layouts.get(lane);
            for (int place = 0; place < layout.size(); place++) {
                survive(layout.distance(place) * (steps / Math.PI), survivals[place]);
            }
            others.replace(survivals);
            for (int place = 0; place < layout.size(); place++) {
                select(layout.distance(place) * (steps / Math.PI), survivals[place], selected[place]);
            }
            weigh(lane, wins);
        }
    }

    /** The probability that an item so many steps from the cue is decoded further from it than each step. */
    private void survive(double distance, double[][] into) {
        CubicInterpolation beyond = CubicInterpolation.at(steps + distance);
        CubicInterpolation within = CubicInterpolation.at(Math.max(0, steps - distance));
        for (int part = 0; part < parts; part++) {
            beyond.readAlong(tails[part], steps + 1, wide);
            System.arraycopy(wide, beyond.node(), into[part], 0, steps + 1);
            within.readAlong(tails[part], steps + 1, wide);
            System.arraycopy(wide, within.node(), spare, 0, steps + 1);
            grid.add(into[part], 1, spare, into[part]);
        }
    }

    /** Averages the chance that all others lie further off, over the error from each number of spikes. */
    private void select(double distance, double[][] further, double[][] into) {
        for (int part = 0; part < parts; part++) {
            double[] g = further[part];
            // Gregory's end corrections, for the kinks that the distance from the cue has at 0 and at π.
            g[0] += (4 * g[1] - 3 * g[0] - g[2]) / 12;
            g[steps] += (4 * g[steps - 1] - 3 * g[steps] - g[steps - 2]) / 12;
            into[part][0] = (Vectors.dot(ones, g) - (g[0] + g[steps]) / 2) / steps;
            fold(g, CubicInterpolation.at(distance), folded[part]);
            for (int n = 1; n < errors.masses.length; n++) {
                into[part][n] = Vectors.dot(errors.masses[n], folded[part]);
                if (part == WeightRows.BY_CUE) {
                    into[part][n] += Vectors.dot(errors.massSlopes[n], folded[WeightRows.VALUE]);
                }
            }
        }
    }

    /** G is even about 0 and about π. */
    private void fold(double[] g, CubicInterpolation distance, double[] into) {
        int reach = errors.masses[1].length;
        for (int k = distance.node() - reach; k <= distance.node() + reach + 1; k++) {
            wide[reach + k] = g[Math.abs(steps - Math.abs(steps - Math.abs(k)))];
        }
        for (int x = 0; x < reach; x++) {
            into[x] = distance.read(wide, reach + x) + distance.read(wide, reach - x);
        }
    }

    /** Times the chance of each count. Some item is always selected; saying so removes most of the grid's error. */
    private void weigh(int lane, WeightRows[] wins) {
        SpikeWeights counts = errors.counts;
        double[] totals = new double[parts];
        for (double[][] given : selected) {
            for (int n = 0; n < counts.nodes(); n++) {
                double value = given[WeightRows.VALUE][n];
                for (int part = 0; part < parts; part++) {
                    double byCount = part == WeightRows.BY_RATE ? counts.byRate(n) * value : 0;
                    // Interpolation can undershoot 0 far into a tail.
                    given[part][n] = value > 0 ? counts.value(n) * given[part][n] + byCount : 0;
                    totals[part] += given[part][n];
                }
            }
        }
        double scale = 1 / totals[WeightRows.VALUE];
        for (int place = 0; place < wins.length; place++) {
            for (int n = 0; n < counts.nodes(); n++) {
                double value = selected[place][WeightRows.VALUE][n] * scale;
                wins[place].parts[WeightRows.VALUE][n][lane] = value;
                for (int part = 1; part < parts; part++) {
                    wins[place].parts[part][n][lane] = (selected[place][part][n] - value * totals[part]) * scale;
                }
            }
        }
    }

    /** From a step below −π to two beyond 2π. It is summed from π inwards, which keeps small probabilities precise. */
    private double[] tail(int part) {
        double[] density = errors.marginal(part);
        IntToDoubleFunction at = x -> density[steps - Math.abs(steps - Math.abs(x))];
        int zero = steps + 1;
        double[] tail = new double[3 * steps + 4];
        for (int x = steps - 1; x >= 0; x--) {
            double between = 802 * (at.applyAsDouble(x) + at.applyAsDouble(x + 1))
                    - 93 * (at.applyAsDouble(x - 1) + at.applyAsDouble(x + 2))
                    + 11 * (at.applyAsDouble(x - 2) + at.applyAsDouble(x + 3));
            tail[zero + x] = tail[zero + x + 1] + between / 1440;
        }
        for (int x = 1; x <= steps + 2; x++) {
            tail[zero + steps + x] = -tail[zero + steps - x];
            if (x <= zero) {
                tail[zero - x] = (part == WeightRows.VALUE ? 1 : 0) - tail[zero + x];
            }
        }
        return tail;
    }
}
