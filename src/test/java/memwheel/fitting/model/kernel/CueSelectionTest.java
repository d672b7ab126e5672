package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the fast selection to Lugtmeijer's equations 12 to 16, written out plainly on a fine grid. */
class CueSelectionTest {

    private static final double[][] LAYOUTS = {
        {0, 0.35, 0.9, 2, Math.PI}, {0, 0.05, 0.05}, {0.02, 0.5, 0.6}, {1.1, 1.2, 3.1}, {0, Math.PI}, {0.4}
    };

    @ParameterizedTest
    @CsvSource({"3, 10, 0", "0.3, 0.01, 0", "1, 500, 0", "40, 0.3, 0", "30, 50, 0", "4, 2, -0.6", "4, 5, 0.4", "2, 5, 1"
    })
    void matchesThePlainIntegral(double rate, double kappa, double index) {
        for (double[] distances : LAYOUTS) {
            double[][] fast = fast(distances, rate, Decoding.APPROXIMATE.decoder(kappa), OptionalDouble.of(index));
            double[][] plain = plain(distances, rate, Decoding.APPROXIMATE, kappa, index);
            for (int item = 0; item < distances.length; item++) {
                double[] padded = Arrays.copyOf(fast[item], plain[item].length);
                for (int n = 0; n < padded.length; n++) {
                    assertThat(padded[n])
                            .as("item %d of %s with %d spikes", item, Arrays.toString(distances), n)
                            .isCloseTo(plain[item][n], within(2e-5 + 0.005 * plain[item][n]));
                }
            }
        }
    }

    /** A rate of 250 is the largest γ shared between two items. Only close items are confused by a sharp cue. */
    @ParameterizedTest
    @CsvSource({"APPROXIMATE, 0", "APPROXIMATE, -0.9", "APPROXIMATE, 0.9", "EXACT, 0"})
    void holdsOverTheWholeBox(Decoding decoding, double index) {
        WorstError absolute = new WorstError();
        WorstError relative = new WorstError();
        for (double rate : new double[] {0.0125, 1, 4, 25, 250}) {
            for (double kappa : new double[] {0.01, 0.5, 10, 500}) {
                double sd = Math.min(0.5, 1 / Math.sqrt((1 + rate) * kappa));
                double[][] layouts = {
                    {0, 0.7 * sd, 3.3 * sd}, {0, 6 * sd}, {1, 1 + sd}, {Math.PI - 2 * sd, Math.PI}, LAYOUTS[0]
                };
                for (double[] distances : layouts) {
                    double[][] fast = index == 0
                            ? fast(distances, rate, decoding.sparseDecoder(kappa), OptionalDouble.empty())
                            : fast(distances, rate, decoding.decoder(kappa), OptionalDouble.of(index));
                    double[][] plain = plain(distances, rate, decoding, kappa, index);
                    for (int item = 0; item < distances.length; item++) {
                        double expected = Arrays.stream(plain[item]).sum();
                        double error = Arrays.stream(fast[item]).sum() - expected;
                        Supplier<String> where = () ->
                                rate + " spikes, κ " + kappa + ", " + Arrays.toString(distances) + ", " + expected;
                        absolute.note(error, where);
                        relative.note(error / (expected + 1e-6), where);
                    }
                }
            }
        }
        // Rounding a layout costs the first with the sharpest cues. The second is approached only by rare swaps.
        absolute.isBelow(0.002);
        relative.isBelow(0.1);
    }

    @Test
    void aSharpCueStillConfusesCloseItemsAsOftenAsASimulationDoes() {
        UniformRandomProvider rng = Seeds.stream(1);
        int draws = 100_000;
        double swaps = 0;
        SpikeDecoder decoder = Decoding.APPROXIMATE.decoder(500);
        for (int i = 0; i < draws; i++) {
            double target = decoder.sample(SpikeCounts.draw(160, rng), rng);
            double rival = 0.01 + decoder.sample(SpikeCounts.draw(160, rng), rng);
            swaps += Math.abs(rival) < Math.abs(target) ? 1 : 0;
        }
        double[][] selected =
                fast(new double[] {0, 0.01}, 160, Decoding.APPROXIMATE.sparseDecoder(500), OptionalDouble.empty());
        assertThat(Arrays.stream(selected[1]).sum()).isCloseTo(swaps / draws, within(0.002));
    }

    @Test
    void withNoSpikesForSelectionEveryItemIsAsLikely() {
        double[][] selected = fast(LAYOUTS[0], 3, Decoding.APPROXIMATE.decoder(10), OptionalDouble.of(-1));
        for (double[] bySpikes : selected) {
            assertThat(Arrays.stream(bySpikes).sum()).isCloseTo(0.2, within(1e-5));
        }
    }

    private static double[][] fast(double[] distances, double rate, SpikeDecoder decoder, OptionalDouble index) {
        return Arrays.stream(new CueSelection(distances.length, new CueLayouts(), rate, decoder, index, false)
                        .probabilities(new CueLayout(distances)))
                .map(weights -> IntStream.range(0, weights.nodes())
                        .mapToDouble(weights::value)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The edges of cells over [0, π], which are finest around the items. */
    private static double[] edges(double[] distances, double sd) {
        return DoubleStream.concat(
                        DoubleStream.iterate(0, at -> at < Math.PI, at -> {
                            double nearest = Arrays.stream(distances)
                                    .map(distance -> Math.abs(distance - at))
                                    .min()
                                    .orElseThrow();
                            return at + Math.min(0.01, Math.max(sd, nearest / 3) / 25);
                        }),
                        DoubleStream.of(Math.PI))
                .toArray();
    }

    private static double[][] plain(double[] distances, double rate, Decoding decoding, double kappa, double index) {
        int counts = (int) (rate + 8 * Math.sqrt(rate) + 8);
        double[] edges = edges(distances, 1 / Math.sqrt((1 + rate) * kappa));
        int steps = edges.length - 1;
        SpikeDecoder decoder = decoding.decoder(kappa);
        PoissonDistribution spikes = new PoissonDistribution(rate);
        double selecting = Math.min(1, 1 + index);
        PoissonDistribution forSelection = new PoissonDistribution(rate * selecting);
        double[][][] mass = new double[distances.length][counts][steps];
        double[][] further = new double[distances.length][steps];
        for (int j = 0; j < distances.length; j++) {
            double[] weights = IntStream.range(0, counts)
                    .mapToDouble(forSelection::probability)
                    .toArray();
            double beyond = 0;
            for (int s = steps - 1; s >= 0; s--) {
                double at = (edges[s] + edges[s + 1]) / 2;
                SpikeDecoder.Reading near = decoder.read(counts, Math.cos(at - distances[j]));
                SpikeDecoder.Reading far = decoder.read(counts, Math.cos(at + distances[j]));
                double inCell = 0;
                for (int n = 0; n < counts; n++) {
                    double density = n == 0 ? 2 * Angles.UNIFORM : near.density(n) + far.density(n);
                    mass[j][n][s] = (edges[s + 1] - edges[s]) * density;
                    inCell += weights[n] * mass[j][n][s];
                }
                further[j][s] = beyond + inCell / 2;
                beyond += inCell;
            }
        }
        double[][] joint = new double[distances.length][counts];
        for (int j = 0; j < distances.length; j++) {
            double[] selected = new double[counts];
            for (int s = 0; s < steps; s++) {
                double others = 1;
                for (int other = 0; other < distances.length; other++) {
                    others *= other == j ? 1 : further[other][s];
                }
                for (int n = 0; n < counts; n++) {
                    selected[n] += mass[j][n][s] * others;
                }
            }
            for (int n = 0; n < counts; n++) {
                BinomialDistribution kept = new BinomialDistribution(null, n, 1 - Math.abs(index));
                double chance = spikes.probability(n);
                for (int part = 0; part <= n; part++) {
                    joint[j][index > 0 ? part : n] += chance * kept.probability(part) * selected[index > 0 ? n : part];
                }
            }
        }
        return joint;
    }
}
