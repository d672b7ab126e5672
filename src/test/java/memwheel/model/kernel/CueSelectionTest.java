package memwheel.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the fast selection to Lugtmeijer's equations 12 to 16, written out plainly on a fine grid. */
class CueSelectionTest {
    private static final int STEPS = 6000;
    private static final double[][] LAYOUTS = {
        {0, 0.35, 0.9, 2, Math.PI}, {0, 0.05, 0.05}, {0.02, 0.5, 0.6}, {1.1, 1.2, 3.1}, {0, Math.PI}, {0.4}
    };

    @ParameterizedTest
    @CsvSource({"3, 10, 0", "0.3, 0.01, 0", "1, 500, 0", "40, 0.3, 0", "30, 50, 0", "4, 2, -0.6", "4, 5, 0.4", "2, 5, 1"
    })
    void matchesThePlainIntegral(double rate, double kappa, double index) {
        for (double[] distances : LAYOUTS) {
            double[][] fast = new CueSelection(distances.length, rate, Decoding.APPROXIMATE.decoder(kappa), index)
                    .probabilities(new CueLayout(distances));
            double[][] plain = plain(distances, rate, kappa, index);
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

    @Test
    void withNoSpikesForSelectionEveryItemIsAsLikely() {
        double[][] selected =
                new CueSelection(5, 3, Decoding.APPROXIMATE.decoder(10), -1).probabilities(new CueLayout(LAYOUTS[0]));
        for (double[] bySpikes : selected) {
            assertThat(Arrays.stream(bySpikes).sum()).isCloseTo(0.2, within(1e-5));
        }
    }

    private static double[][] plain(double[] distances, double rate, double kappa, double index) {
        int counts = (int) (rate + 8 * Math.sqrt(rate) + 8);
        double step = Math.PI / STEPS;
        PoissonDistribution spikes = new PoissonDistribution(rate);
        double selecting = Math.min(1, 1 + index);
        PoissonDistribution forSelection = new PoissonDistribution(rate * selecting);
        double[][][] mass = new double[distances.length][counts][STEPS];
        double[][] further = new double[distances.length][STEPS];
        for (int j = 0; j < distances.length; j++) {
            for (int n = 0; n < counts; n++) {
                VonMises error = VonMises.withInformation(n * VonMises.of(kappa).information());
                double weight = forSelection.probability(n);
                double beyond = 0;
                for (int s = STEPS - 1; s >= 0; s--) {
                    double at = (s + 0.5) * step;
                    mass[j][n][s] =
                            step * (error.density(Angles.wrap(at - distances[j])) + error.density(at + distances[j]));
                    further[j][s] += weight * (beyond + mass[j][n][s] / 2);
                    beyond += mass[j][n][s];
                }
            }
        }
        double[][] joint = new double[distances.length][counts];
        for (int j = 0; j < distances.length; j++) {
            double[] selected = new double[counts];
            for (int s = 0; s < STEPS; s++) {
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
                for (int part = 0; part <= n; part++) {
                    joint[j][index > 0 ? part : n] +=
                            spikes.probability(n) * kept.probability(part) * selected[index > 0 ? n : part];
                }
            }
        }
        return joint;
    }
}
