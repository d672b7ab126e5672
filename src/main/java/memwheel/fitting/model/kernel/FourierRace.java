package memwheel.fitting.model.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The selection probabilities of {@link CueRace} by Fourier series. Let the decoding error e have the cosine coefficients
 * aₖ = E[cos ke], and let an item lie at distance d from the cue. Its decoded distance D has the survival function
 * S(s) = P(D > s), and for any function G on [0, π]
 *
 * <pre>
 * S(s)    = 1 − s/π − (2/π) Σₖ aₖ cos kd sin ks / k
 * E[G(D)] = (1/π) ∫ G(s) ds + (2/π) Σₖ aₖ cos kd ∫ G(s) cos ks ds
 * </pre>
 *
 * With G the product of the other items' survival functions, E[G(D)] is the probability that the item is selected. The
 * integrals are by Gauss–Legendre quadrature, whose nodes come in pairs s and π − s. Since cos k(π − s) = (−1)ᵏ cos ks,
 * and likewise for the sine, summing even and odd k apart gives both nodes of a pair for the work of one.
 *
 * <p>Only cos kd depends on the layout, so the layouts of a batch are vectorised in {@link Lanes}. Derivatives are carried
 * forward beside each value, as the components of {@link WeightRows}.
 */
final class FourierRace implements CueRace {
    /** The series is truncated where aₖ falls below this fraction of P(no spikes), the uniform floor of the density. */
    private static final double NEGLIGIBLE = 0.005;

    private static final double LOWEST_FLOOR = 1e-3;

    /** A Gauss rule on [0, π] needs π/4 nodes for each harmonic. */
    private static final double PAIRS_PER_HARMONIC = 0.4;

    private static final Map<Integer, Rule> RULES = new ConcurrentHashMap<>();

    private final int setSize;
    private final int components;
    private final SpikeWeights counts;
    private final int harmonics;
    private final Rule rule;

    /** [count n][k]: P(n) aₖ(n), where aₖ(n) is for an error decoded from n spikes. The next holds its derivative in κ. */
    private final double[][] coefficients;

    private final double[][] coefficientDerivatives;

    /** [component][k mod 2][node pair][k / 2]: the coefficient of cos kd in S(s) − ½. */
    private final double[][][][] survivalWeights;

    /** The Gauss–Legendre rule for a number of harmonics, tabulated at the node s < π/2 of each pair. */
    private static final class Rule {
        final int pairs;

        /** [k][node pair]: the factor of aₖ cos kd in S(s) − ½. The next holds the quadrature weight of G(s) for harmonic k. */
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

    FourierRace(int setSize, CueErrors errors, boolean withGradient) {
        this.setSize = setSize;
        components = withGradient ? 3 : 1;
        counts = errors.counts;
        coefficients = new double[counts.nodes()][errors.steps + 2];
        coefficientDerivatives = new double[counts.nodes()][errors.steps + 2];
        double[][] marginal = new double[3][errors.steps + 2];
        coefficients[0] = new double[] {counts.value(0)};
        coefficientDerivatives[0] = new double[] {0};
        marginal[0][0] = counts.value(0);
        marginal[1][0] = counts.byRate(0);
        double enough = NEGLIGIBLE * Math.max(LOWEST_FLOOR, counts.value(0));
        int k = 0;
        for (; k < 4 || k % 2 == 1 || (k < errors.steps && marginal[0][k - 1] > enough); k++) {
            addHarmonic(errors, k, marginal);
        }
        harmonics = k;
        for (int n = 1; n < counts.nodes(); n++) {
            coefficients[n] = Arrays.copyOf(coefficients[n], harmonics);
            coefficientDerivatives[n] = Arrays.copyOf(coefficientDerivatives[n], harmonics);
        }
        rule = RULES.computeIfAbsent(harmonics, Rule::new);
        survivalWeights = new double[components][2][rule.pairs][harmonics / 2];
        for (int component = 0; component < components; component++) {
            for (k = 0; k < harmonics; k++) {
                for (int pair = 0; pair < rule.pairs; pair++) {
                    survivalWeights[component][k % 2][pair][k / 2] = marginal[component][k] * rule.sines[k][pair];
                }
            }
        }
    }

    /** Computes aₖ(n) for each count by a cosine transform, and adds P(n) aₖ(n) to the marginal coefficient aₖ. */
    private void addHarmonic(CueErrors errors, int k, double[][] marginal) {
        double[] wave = new double[errors.masses[1].length];
        for (int x = 0, at = 0;
                x < wave.length;
                x++, at = at + k < 2 * errors.steps ? at + k : at + k - 2 * errors.steps) {
            wave[x] = 2 * errors.cosines[Math.min(at, 2 * errors.steps - at)];
        }
        for (int n = 1; n < counts.nodes(); n++) {
            double[] mass = errors.masses[n];
            double[] massDerivative = errors.massDerivatives[n];
            double sum = 0;
            double derivative = 0;
            for (int x = 0; x < mass.length; x++) {
                sum += mass[x] * wave[x];
                derivative += massDerivative[x] * wave[x];
            }
            coefficients[n][k] = counts.value(n) * sum;
            coefficientDerivatives[n][k] = counts.value(n) * derivative;
            marginal[0][k] += coefficients[n][k];
            marginal[1][k] += counts.byRate(n) * sum;
            marginal[2][k] += coefficientDerivatives[n][k];
        }
    }

    @Override
    public void run(List<CueLayout> layouts, Lanes lanes, WeightRows[] wins) {
        lanes.briefly(() -> new Batch(layouts, lanes).run(wins));
    }

    /** The work arrays for one batch of layouts, with one layout in each lane. */
    private final class Batch {
        private final Lanes lanes;

        /** [place][k][lane]: cos kd. */
        private final double[][][] distanceCosines = new double[setSize][][];

        /**
         * [node pair][side][place][component][lane], where side 0 is the node s and side 1 is π − s, and a place is an
         * item's rank by distance from the cue. It is overwritten in three stages:
         *
         * <ol>
         *   <li>{@link #evaluateSurvival} writes Sⱼ, the survival function of item j;
         *   <li>{@link ProductOfOthers} replaces that by Gⱼ = Πᵢ≠ⱼ Sᵢ;
         *   <li>{@link #integrate} leaves Gⱼ(s) + Gⱼ(π − s) on side 0, for even k, and their difference on side 1, for odd k.
         * </ol>
         */
        private final double[][][][][] atNodes = new double[rule.pairs][2][setSize][][];

        Batch(List<CueLayout> layouts, Lanes lanes) {
            this.lanes = lanes;
            for (int place = 0; place < setSize; place++) {
                double[] cosine = lanes.row();
                for (int i = 0; i < layouts.size(); i++) {
                    cosine[i] = layouts.get(i).cosine(place);
                }
                distanceCosines[place] = lanes.harmonics(cosine, harmonics);
            }
        }

        void run(WeightRows[] wins) {
            for (int place = 0; place < setSize; place++) {
                evaluateSurvival(place);
            }
            ProductOfOthers others = new ProductOfOthers(lanes, setSize, components);
            for (double[][][][] pair : atNodes) {
                others.replace(pair[0]);
                others.replace(pair[1]);
            }
            double[][][] terms = new WeightRows(lanes, components, harmonics).components;
            for (int place = 0; place < setSize; place++) {
                integrate(place, terms);
                sumSeries(terms, wins[place].components);
            }
        }

        private void evaluateSurvival(int place) {
            double[][] even = new double[harmonics / 2][];
            double[][] odd = new double[harmonics / 2][];
            Arrays.setAll(even, k -> distanceCosines[place][2 * k]);
            Arrays.setAll(odd, k -> distanceCosines[place][2 * k + 1]);
            for (int pair = 0; pair < rule.pairs; pair++) {
                double[][] near = lanes.rows(components);
                double[][] far = lanes.rows(components);
                for (int component = 0; component < components; component++) {
                    lanes.combine(
                            component == 0 ? lanes.halves : lanes.zeros,
                            survivalWeights[component][1][pair],
                            odd,
                            near[component]);
                    lanes.combine(lanes.zeros, survivalWeights[component][0][pair], even, far[component]);
                    lanes.sumAndDifference(near[component], far[component]);
                }
                atNodes[pair][0][place] = near;
                atNodes[pair][1][place] = far;
            }
        }

        /** Writes terms[component][k] = cos kd ∫ G(s) cos ks ds, times 1/π for k = 0 and 2/π otherwise. */
        private void integrate(int place, double[][][] terms) {
            double[][][] byParity = {new double[rule.pairs][], new double[rule.pairs][]};
            for (int component = 0; component < components; component++) {
                for (int pair = 0; pair < rule.pairs; pair++) {
                    byParity[0][pair] = atNodes[pair][0][place][component];
                    byParity[1][pair] = atNodes[pair][1][place][component];
                    lanes.sumAndDifference(byParity[0][pair], byParity[1][pair]);
                }
                for (int k = 0; k < harmonics; k++) {
                    double[] term = lanes.combine(lanes.zeros, rule.cosines[k], byParity[k % 2], terms[component][k]);
                    lanes.multiply(term, distanceCosines[place][k], term);
                }
            }
        }

        /** P(n spikes and selected) = Σₖ P(n) aₖ(n) termₖ, with its derivatives by the product rule. */
        private void sumSeries(double[][][] terms, double[][][] wins) {
            for (int component = 0; component < components; component++) {
                for (int n = 0; n < counts.nodes(); n++) {
                    double[] win = lanes.combine(lanes.zeros, coefficients[n], terms[component], wins[component][n]);
                    if (component == WeightRows.BY_RATE && counts.value(n) > 0) {
                        lanes.add(win, counts.byRate(n) / counts.value(n), wins[WeightRows.VALUE][n], win);
                    } else if (component == WeightRows.BY_CUE) {
                        lanes.combine(win, coefficientDerivatives[n], terms[WeightRows.VALUE], win);
                    }
                }
            }
        }
    }
}
