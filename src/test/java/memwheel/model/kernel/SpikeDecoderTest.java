package memwheel.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import memwheel.circular.Angles;
import memwheel.circular.Quadrature;
import memwheel.circular.VonMises;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeDecoderTest {
    /** The plain formula: VM(e; κR), averaged over the directions of every step. */
    @ParameterizedTest
    @CsvSource({"2, 0.05", "2, 1", "2, 4", "2, 60", "3, 0.5", "3, 3", "3, 40"})
    void exactDecodingIsVonMisesGivenTheResultant(int spikes, double kappa) {
        VonMises step = VonMises.of(kappa);
        int points = spikes == 2 ? 600 : 90;
        double cell = Angles.TWO_PI / points;
        for (double error : new double[] {0, 0.1, 0.4, 1.2, Math.PI / 2, 2, Math.PI}) {
            double plain = 0;
            for (int index = 0; index < Math.pow(points, spikes - 1); index++) {
                // Turning all steps together leaves R alone, so the first is held at 0 and the turn integrated out.
                double x = 1;
                double y = 0;
                for (int rest = index, i = 1; i < spikes; i++, rest /= points) {
                    x += Math.cos((rest % points + 0.5) * cell);
                    y += Math.sin((rest % points + 0.5) * cell);
                }
                double exponent = kappa * (Math.hypot(x, y) * Math.cos(error) - spikes);
                plain += Math.pow(cell, spikes - 1) * Math.pow(step.density(0), spikes) * Math.exp(exponent);
            }
            assertThat(Decoding.EXACT.decoder(kappa).density(spikes, Math.cos(error)))
                    .as("at %s", error)
                    .isCloseTo(plain, within(1e-7 + 1e-3 * plain));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 2, 25, 500, 1e6})
    void exactDecodingIntegratesToOneForAnyCount(double kappa) {
        SpikeDecoder decoder = Decoding.EXACT.decoder(kappa);
        for (int spikes : new int[] {1, 2, 3, 5, 20, 150, 650}) {
            double half = Quadrature.widening(1e-5, 0.1, Math.PI).integrate(e -> decoder.density(spikes, Math.cos(e)));
            assertThat(2 * half).as("%d spikes", spikes).isCloseTo(1, within(2e-4));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theWeightedSumIsThePlainPoissonMixture(Decoding decoding) {
        for (double rate : new double[] {0.02, 3, 60}) {
            SpikeDecoder decoder = decoding.decoder(1.5);
            PoissonDistribution poisson = new PoissonDistribution(rate);
            double[] counts = SpikeCounts.probabilities(rate);
            for (double cosine : new double[] {1, 0.9, 0.2, -0.5, -1}) {
                double plain = poisson.probability(0) * Angles.UNIFORM;
                for (int n = 1; n < 200; n++) {
                    plain += poisson.probability(n) * decoder.density(n, cosine);
                }
                assertThat(counts[0] * Angles.UNIFORM + decoder.weighted(counts, cosine))
                        .isCloseTo(plain, withinPercentage(1e-4));
            }
        }
    }
}
