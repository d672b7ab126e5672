package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import memwheel.circular.Vectors;

/**
 * The selection probabilities of {@link CueRace} by quadrature on the grid of the {@link CueErrors}, for a cue of any
 * precision. The tables are shifted to each item's distance by cubic interpolation, so the error is O(h⁴) in the step h.
 * Layouts are taken one at a time, vectorised over the grid. Derivatives are carried as the components of
 * {@link WeightRows}.
 */
final class GridRace implements CueRace {
    private final CueErrors errors;
    private final int steps;
    private final int components;
    private final Lanes grid;
    private final ProductOfOthers others;

    /** [component][shift][x]: the error's density integrated from x to π, for x from −π to 2π, in four shifted copies for {@code readAlong}. */
    private final double[][][] tails;

    /** [place][component][step]: the survival function Sⱼ, which is then overwritten by Gⱼ = Πᵢ≠ⱼ Sᵢ. */
    private final double[][][] survivals;

    /** [component][x]: G(d + x) + G(d − x), for an item at distance d. */
    private final double[][] folded;

    /** [place][component][count n]: P(selected | n spikes). */
    private final double[][][] selected;

    private final double[] ones;
    private final double[] spare;
    private final double[] wide;

    GridRace(int setSize, CueErrors errors, boolean withGradient) {
        this.errors = errors;
        steps = errors.steps;
        components = withGradient ? 3 : 1;
        tails = new double[components][4][];
        for (int component = 0; component < components; component++) {
            double[] tail = tail(component);
            Arrays.setAll(tails[component], shift -> Arrays.copyOfRange(tail, shift, tail.length));
        }
        grid = new Lanes(steps + 1);
        survivals = new double[setSize][][];
        Arrays.setAll(survivals, place -> grid.rows(components));
        others = new ProductOfOthers(grid, setSize, components);
        ones = Arrays.copyOf(grid.ones, steps + 1);
        spare = grid.row();
        folded = grid.rows(components);
        selected = new double[setSize][components][errors.counts.nodes()];
        wide = new double[3 * steps + 4];
    }

    @Override
    public void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins) {
        for (int lane = 0; lane < layouts.size(); lane++) {
            CueLayout layout = layouts.get(lane);
            for (int place = 0; place < layout.size(); place++) {
                evaluateSurvival(layout.distance(place) * (steps / Math.PI), survivals[place]);
            }
            others.replace(survivals);
            for (int place = 0; place < layout.size(); place++) {
                select(layout.distance(place) * (steps / Math.PI), survivals[place], selected[place]);
            }
            weightAndNormalise(lane, wins);
        }
    }

    /** S(s) = P(decoded distance > s) at each step s, for an item whose distance from the cue is given in steps. */
    private void evaluateSurvival(double distance, double[][] into) {
        CubicInterpolation beyond = CubicInterpolation.at(steps + distance);
        CubicInterpolation within = CubicInterpolation.at(Math.max(0, steps - distance));
        for (int component = 0; component < components; component++) {
            beyond.readAlong(tails[component], steps + 1, wide);
            System.arraycopy(wide, beyond.node(), into[component], 0, steps + 1);
            within.readAlong(tails[component], steps + 1, wide);
            System.arraycopy(wide, within.node(), spare, 0, steps + 1);
            grid.add(into[component], 1, spare, into[component]);
        }
    }

    /** P(selected | n spikes) = E[G(decoded distance) | n], for each count n. */
    private void select(double distance, double[][] further, double[][] into) {
        for (int component = 0; component < components; component++) {
            double[] g = further[component];
            // Gregory's end corrections, for the kinks that the distance from the cue has at 0 and at π.
            g[0] += (4 * g[1] - 3 * g[0] - g[2]) / 12;
            g[steps] += (4 * g[steps - 1] - 3 * g[steps] - g[steps - 2]) / 12;
            into[component][0] = (Vectors.dot(ones, g) - (g[0] + g[steps]) / 2) / steps;
            fold(g, CubicInterpolation.at(distance), folded[component]);
            for (int n = 1; n < errors.masses.length; n++) {
                into[component][n] = Vectors.dot(errors.masses[n], folded[component]);
                if (component == WeightRows.BY_CUE) {
                    into[component][n] += Vectors.dot(errors.massDerivatives[n], folded[WeightRows.VALUE]);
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

    /** Multiplies by P(n), and normalises to a sum of 1 over items and counts, which cancels most of the quadrature error. */
    private void weightAndNormalise(int lane, WeightRows[] wins) {
        SpikeWeights counts = errors.counts;
        double[] totals = new double[components];
        for (double[][] given : selected) {
            for (int n = 0; n < counts.nodes(); n++) {
                double value = given[WeightRows.VALUE][n];
                for (int component = 0; component < components; component++) {
                    double byCount = component == WeightRows.BY_RATE ? counts.byRate(n) * value : 0;
                    // Interpolation can undershoot 0 far into a tail.
                    given[component][n] = value > 0 ? counts.value(n) * given[component][n] + byCount : 0;
                    totals[component] += given[component][n];
                }
            }
        }
        double scale = 1 / totals[WeightRows.VALUE];
        for (int place = 0; place < wins.length; place++) {
            for (int n = 0; n < counts.nodes(); n++) {
                double value = selected[place][WeightRows.VALUE][n] * scale;
                wins[place].components[WeightRows.VALUE][n][lane] = value;
                for (int component = 1; component < components; component++) {
                    wins[place].components[component][n][lane] =
                            (selected[place][component][n] - value * totals[component]) * scale;
                }
            }
        }
    }

    /** From a step below −π to two beyond 2π. It is summed from π inwards, which keeps small probabilities precise. */
    private double[] tail(int component) {
        double[] density = errors.marginal(component);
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
                tail[zero - x] = (component == WeightRows.VALUE ? 1 : 0) - tail[zero + x];
            }
        }
        return tail;
    }
}
