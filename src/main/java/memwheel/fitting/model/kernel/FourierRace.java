package memwheel.fitting.model.kernel;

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
    public void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins) {
        lanes.briefly(() -> new Heat(layouts, lanes).run(wins));
    }

    /** The race of as many layouts as there are lanes. */
    private final class Heat {
        private final Lanes lanes;

        /** By place and k: cos kd. */
        private final double[][][] waves = new double[setSize][][];

        /**
         * By pair of nodes, side, place and part. The sides are s and π − s. They hold S at first, then G, the chance
         * that all the other items lie further off, and at last G(s) ± G(π − s).
         */
        private final double[][][][][] sides = new double[rule.pairs][2][setSize][][];

        Heat(List<CueLayout> layouts, Lanes lanes) {
            this.lanes = lanes;
            for (int place = 0; place < setSize; place++) {
                double[] cosine = lanes.row();
                for (int i = 0; i < layouts.size(); i++) {
                    cosine[i] = layouts.get(i).cosine(place);
                }
                waves[place] = lanes.harmonics(cosine, harmonics);
            }
        }

        void run(WeightRows[] wins) {
            for (int place = 0; place < setSize; place++) {
                survive(place);
            }
            ProductOfOthers others = new ProductOfOthers(lanes, setSize, parts);
            for (double[][][][] pair : sides) {
                others.replace(pair[0]);
                others.replace(pair[1]);
            }
            double[][][] terms = new WeightRows(lanes, parts, harmonics).parts;
            for (int place = 0; place < setSize; place++) {
                integrate(place, terms);
                weigh(terms, wins[place].parts);
            }
        }

        private void survive(int place) {
            double[][] even = new double[harmonics / 2][];
            double[][] odd = new double[harmonics / 2][];
            Arrays.setAll(even, k -> waves[place][2 * k]);
            Arrays.setAll(odd, k -> waves[place][2 * k + 1]);
            for (int pair = 0; pair < rule.pairs; pair++) {
                double[][] near = lanes.rows(parts);
                double[][] far = lanes.rows(parts);
                for (int part = 0; part < parts; part++) {
                    lanes.combine(part == 0 ? lanes.halves : lanes.zeros, survival[part][1][pair], odd, near[part]);
                    lanes.combine(lanes.zeros, survival[part][0][pair], even, far[part]);
                    lanes.sumAndDifference(near[part], far[part]);
                }
                sides[pair][0][place] = near;
                sides[pair][1][place] = far;
            }
        }

        /** By part and k, cos kd times the integral of G(s) cos ks. */
        private void integrate(int place, double[][][] terms) {
            double[][][] byParity = {new double[rule.pairs][], new double[rule.pairs][]};
            for (int part = 0; part < parts; part++) {
                for (int pair = 0; pair < rule.pairs; pair++) {
                    byParity[0][pair] = sides[pair][0][place][part];
                    byParity[1][pair] = sides[pair][1][place][part];
                    lanes.sumAndDifference(byParity[0][pair], byParity[1][pair]);
                }
                for (int k = 0; k < harmonics; k++) {
                    double[] term = lanes.combine(lanes.zeros, rule.cosines[k], byParity[k % 2], terms[part][k]);
                    lanes.multiply(term, waves[place][k], term);
                }
            }
        }

        private void weigh(double[][][] terms, double[][][] wins) {
            for (int part = 0; part < parts; part++) {
                for (int n = 0; n < counts.nodes(); n++) {
                    double[] win = lanes.combine(lanes.zeros, coefficients[n], terms[part], wins[part][n]);
                    if (part == WeightRows.BY_RATE && counts.value(n) > 0) {
                        lanes.add(win, counts.byRate(n) / counts.value(n), wins[WeightRows.VALUE][n], win);
                    } else if (part == WeightRows.BY_CUE) {
                        lanes.combine(win, coefficientSlopes[n], terms[WeightRows.VALUE], win);
                    }
                }
            }
        }
    }
}
