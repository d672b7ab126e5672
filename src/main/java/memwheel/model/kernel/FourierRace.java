package memwheel.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The race by Fourier series. If an error has the coefficients aₖ = E[cos ke], then for an item at distance d
 *
 * <pre>
 * S(s) = 1 − s/π − (2/π) Σₖ aₖ cos kd sin ks / k
 * E[G(distance)] = (1/π) ∫ G + (2/π) Σₖ aₖ cos kd ∫ G(s) cos ks ds
 * </pre>
 *
 * The integrals over [0, π] are by Gauss–Legendre. Only cos kd depends on the layout, so many layouts go through the
 * same sums side by side, in {@link Lanes}. Nodes pair up as s and π − s, where even and odd k differ only in sign,
 * which halves the work. A "part" is a value or one of its slopes, in the rate and in κ.
 */
final class FourierRace implements CueRace {
    /** The series ends at a coefficient this small beside the chance of no spikes, which is the floor of a density. */
    private static final double NEGLIGIBLE = 0.005;

    private static final double LOWEST_FLOOR = 1e-3;

    /** A Gauss rule on [0, π] needs π/4 nodes for each harmonic. */
    private static final double PAIRS_PER_HARMONIC = 0.4;

    private static final Map<Integer, Rule> RULES = new ConcurrentHashMap<>();

    private final int setSize;
    private final int parts;
    private final SpikeWeights counts;
    private final int harmonics;
    private final Rule rule;

    /** By count and k, aₖ times the chance of the count; and its slope in κ. */
    private final double[][] coefficients;

    private final double[][] coefficientSlopes;

    /** By part, parity of k and pair of nodes, the weights of cos kd in S(s) − ½. */
    private final double[][][][] survival;

    /** The quadrature for a number of harmonics, at the lesser node of each pair. */
    private static final class Rule {
        final int pairs;

        /** By k and pair, the factor of aₖ cos kd in S(s) − ½, and that of G(s) in the mean of G. */
        final double[][] sines;

        final double[][] cosines;

        Rule(int harmonics) {
            pairs = 1 + (int) Math.ceil(PAIRS_PER_HARMONIC * harmonics);
            GaussIntegrator gauss = new GaussIntegratorFactory().legendre(2 * pairs, 0, Math.PI);
            sines = new double[harmonics][pairs];
            cosines = new double[harmonics][pairs];
            for (int k = 0; k < harmonics; k++) {
                for (int pair = 0; pair < pairs; pair++) {
                    double s = gauss.getPoint(pair);
                    sines[k][pair] = k == 0 ? 0.5 - s / Math.PI : -2 * Math.sin(k * s) / (k * Math.PI);
                    cosines[k][pair] = (k == 0 ? 1 : 2) * gauss.getWeight(pair) * Math.cos(k * s) / Math.PI;
                }
            }
        }
    }

    FourierRace(int setSize, CueErrors errors, boolean sloped) {
        this.setSize = setSize;
        parts = sloped ? 3 : 1;
        counts = errors.counts;
        coefficients = new double[counts.nodes()][errors.steps + 2];
        coefficientSlopes = new double[counts.nodes()][errors.steps + 2];
        double[][] overall = new double[3][errors.steps + 2];
        coefficients[0] = new double[] {counts.value(0)};
        coefficientSlopes[0] = new double[] {0};
        overall[0][0] = counts.value(0);
        overall[1][0] = counts.byRate(0);
        double enough = NEGLIGIBLE * Math.max(LOWEST_FLOOR, counts.value(0));
        int k = 0;
        for (; k < 4 || k % 2 == 1 || (k < errors.steps && overall[0][k - 1] > enough); k++) {
            transform(errors, k, overall);
        }
        harmonics = k;
        for (int n = 1; n < counts.nodes(); n++) {
            coefficients[n] = Arrays.copyOf(coefficients[n], harmonics);
            coefficientSlopes[n] = Arrays.copyOf(coefficientSlopes[n], harmonics);
        }
        rule = RULES.computeIfAbsent(harmonics, Rule::new);
        survival = new double[parts][2][rule.pairs][harmonics / 2];
        for (int part = 0; part < parts; part++) {
            for (k = 0; k < harmonics; k++) {
                for (int pair = 0; pair < rule.pairs; pair++) {
                    survival[part][k % 2][pair][k / 2] = overall[part][k] * rule.sines[k][pair];
                }
            }
        }
    }

    /** Finds coefficient k for each count, and adds it to that of the error from any count, by part. */
    private void transform(CueErrors errors, int k, double[][] overall) {
        double[] wave = new double[errors.masses[1].length];
        for (int x = 0, at = 0;
                x < wave.length;
                x++, at = at + k < 2 * errors.steps ? at + k : at + k - 2 * errors.steps) {
            wave[x] = 2 * errors.cosines[Math.min(at, 2 * errors.steps - at)];
        }
        for (int n = 1; n < counts.nodes(); n++) {
            double[] mass = errors.masses[n];
            double[] massSlope = errors.massSlopes[n];
            double sum = 0;
            double slope = 0;
            for (int x = 0; x < mass.length; x++) {
                sum += mass[x] * wave[x];
                slope += massSlope[x] * wave[x];
            }
            coefficients[n][k] = counts.value(n) * sum;
            coefficientSlopes[n][k] = counts.value(n) * slope;
            overall[0][k] += coefficients[n][k];
            overall[1][k] += counts.byRate(n) * sum;
            overall[2][k] += coefficientSlopes[n][k];
        }
    }

    @Override
    public List<SpikeWeights[]> run(List<CueLayout> layouts) {
        List<SpikeWeights[]> wins = new ArrayList<>(layouts.size());
        int batches = (layouts.size() + Lanes.MOST - 1) / Lanes.MOST;
        for (int batch = 1; batch <= batches; batch++) {
            int end = (int) ((long) batch * layouts.size() / batches);
            wins.addAll(Arrays.asList(new Batch(layouts.subList(wins.size(), end)).wins()));
        }
        return wins;
    }

    /** As many layouts as there are lanes. */
    private final class Batch {
        private final int size;
        private final Lanes lanes;

        /** By place, parity of k and k / 2: cos kd. */
        private final double[][][][] waves = new double[setSize][2][harmonics / 2][];

        /** By place, part, parity and pair: G(s) ± G(π − s), where G is the chance that all others lie further off. */
        private final double[][][][][] others = new double[setSize][parts][2][rule.pairs][];

        Batch(List<CueLayout> layouts) {
            size = layouts.size();
            lanes = Lanes.of(size);
            for (int place = 0; place < setSize; place++) {
                double[] cosine = lanes.row();
                for (int i = 0; i < size; i++) {
                    cosine[i] = layouts.get(i).cosine(place);
                }
                double[][] all = lanes.harmonics(cosine, harmonics);
                for (int k = 0; k < harmonics; k++) {
                    waves[place][k % 2][k / 2] = all[k];
                }
                for (double[][][] ofPart : others[place]) {
                    Arrays.setAll(ofPart[0], pair -> lanes.row());
                    Arrays.setAll(ofPart[1], pair -> lanes.row());
                }
            }
        }

        SpikeWeights[][] wins() {
            for (int pair = 0; pair < rule.pairs; pair++) {
                int at = pair;
                lanes.briefly(() -> compete(at));
            }
            SpikeWeights[][] wins = new SpikeWeights[size][setSize];
            for (int place = 0; place < setSize; place++) {
                int at = place;
                lanes.briefly(() -> average(at, wins));
            }
            return wins;
        }

        private void compete(int pair) {
            double[][][] near = new double[setSize][parts][];
            double[][][] far = new double[setSize][parts][];
            for (int place = 0; place < setSize; place++) {
                for (int part = 0; part < parts; part++) {
                    double[] even = lanes.combined(lanes.zeros, survival[part][0][pair], waves[place][0]);
                    double[] odd = lanes.combined(
                            part == 0 ? lanes.halves : lanes.zeros, survival[part][1][pair], waves[place][1]);
                    near[place][part] = lanes.add(odd, 1, even, lanes.row());
                    far[place][part] = lanes.add(odd, -1, even, odd);
                }
            }
            near = productsOfTheRest(near);
            far = productsOfTheRest(far);
            for (int place = 0; place < setSize; place++) {
                for (int part = 0; part < parts; part++) {
                    lanes.add(near[place][part], 1, far[place][part], others[place][part][0][pair]);
                    lanes.add(near[place][part], -1, far[place][part], others[place][part][1][pair]);
                }
            }
        }

        private double[][][] productsOfTheRest(double[][][] factors) {
            int last = setSize - 1;
            double[][][] rest = new double[setSize][][];
            rest[last] = Arrays.copyOf(new double[][] {lanes.ones, lanes.zeros, lanes.zeros}, parts);
            for (int place = last - 1; place >= 0; place--) {
                rest[place] = place == last - 1 ? factors[last] : lanes.product(factors[place + 1], rest[place + 1]);
            }
            double[][] earlier = factors[0];
            for (int place = 1; place < last; place++) {
                rest[place] = lanes.product(earlier, rest[place]);
                earlier = lanes.product(earlier, factors[place]);
            }
            rest[last] = last > 0 ? earlier : rest[last];
            return rest;
        }

        private void average(int place, SpikeWeights[][] wins) {
            double[][][] terms = new double[parts][harmonics][];
            for (int part = 0; part < parts; part++) {
                for (int k = 0; k < harmonics; k++) {
                    double[] integral = lanes.combined(lanes.zeros, rule.cosines[k], others[place][part][k % 2]);
                    terms[part][k] = lanes.multiply(integral, waves[place][k % 2][k / 2], integral);
                }
            }
            double[] table = new double[SpikeWeights.WIDTH * counts.nodes() * size];
            for (int n = 0; n < counts.nodes(); n++) {
                int row = SpikeWeights.WIDTH * n;
                double[] value = lanes.combined(lanes.zeros, coefficients[n], terms[0]);
                System.arraycopy(value, 0, table, row * size, size);
                if (parts > 1 && counts.value(n) > 0) {
                    double[] byRate = lanes.combined(lanes.zeros, coefficients[n], terms[1]);
                    lanes.add(byRate, counts.byRate(n) / counts.value(n), value, byRate);
                    System.arraycopy(byRate, 0, table, (row + 1) * size, size);
                    double[] byOthers = lanes.combined(lanes.zeros, coefficients[n], terms[2]);
                    System.arraycopy(
                            lanes.combined(byOthers, coefficientSlopes[n], terms[0]), 0, table, (row + 2) * size, size);
                }
            }
            for (int i = 0; i < size; i++) {
                wins[i][place] = new SpikeWeights(table, counts.nodes(), i, size);
            }
        }
    }
}
