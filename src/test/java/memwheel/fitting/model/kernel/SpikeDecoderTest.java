package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.CircularStatistics;
import memwheel.circular.Quadrature;
import memwheel.circular.Seeds;
import memwheel.circular.VonMises;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeDecoderTest {
    /** The plain formula: VM(e; κR), averaged over the directions of every step. */
    @ParameterizedTest
    @CsvSource({"2, 0.05", "2, 1", "2, 4", "2, 60", "2, 0.01", "2, 500", "3, 0.01", "3, 500", "3, 0.5", "3, 3", "3, 40"
    })
    void exactDecodingIsVonMisesGivenTheResultant(int spikes, double kappa) {
        VonMises step = VonMises.of(kappa);
        int points = spikes == 2 ? 600 : 180;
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
            assertThat(density(Decoding.EXACT.decoder(kappa), spikes, error))
                    .as("at %s", error)
                    .isCloseTo(plain, within(1e-7 + 1e-3 * plain));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3, 2, 25, 500, 1e6})
    void exactDecodingIntegratesToOneForAnyCount(double kappa) {
        SpikeDecoder decoder = Decoding.EXACT.decoder(kappa);
        for (int spikes : new int[] {1, 2, 3, 5, 20, 150, 650}) {
            double half = Quadrature.widening(1e-5, 0.1, Math.PI).integrate(e -> density(decoder, spikes, e));
            assertThat(2 * half).as("%d spikes", spikes).isCloseTo(1, within(2e-4));
        }
    }

    /** The length R of a simulated walk of von Mises steps gives the error VM(e; κR). Four standard errors are allowed. */
    @Test
    void exactDecodingMatchesSimulatedWalksOfAnyLength() {
        UniformRandomProvider rng = Seeds.stream(1);
        WorstError worst = new WorstError();
        for (double kappa : new double[] {0.01, 0.3, 2, 25, 500}) {
            VonMises step = VonMises.of(kappa);
            for (int spikes : new int[] {4, 12, 80, 620}) {
                List<VonMises> errors = Stream.generate(() -> VonMises.of(kappa * lengthOfWalk(step, spikes, rng)))
                        .limit(400_000 / spikes)
                        .toList();
                double sd = Math.min(1.5, 1 / Math.sqrt(spikes * step.information()));
                for (double error : new double[] {0, sd, 2 * sd}) {
                    SummaryStatistics simulated = new SummaryStatistics();
                    errors.forEach(given -> simulated.addValue(given.density(error)));
                    double allowed = 4 * simulated.getStandardDeviation() / Math.sqrt(errors.size())
                            + 2e-4 * simulated.getMean();
                    double density = density(Decoding.EXACT.decoder(kappa), spikes, error);
                    worst.note(
                            (density - simulated.getMean()) / allowed,
                            () -> spikes + " spikes, κ " + kappa + ", at " + error + " rel "
                                    + (density / simulated.getMean() - 1));
                }
            }
        }
        worst.isBelow(1);
    }

    private static double lengthOfWalk(VonMises step, int steps, UniformRandomProvider rng) {
        double[] directions =
                DoubleStream.generate(() -> step.sample(rng)).limit(steps).toArray();
        return steps * CircularStatistics.resultant(directions);
    }

    @ParameterizedTest
    @EnumSource
    void theWeightedSumIsThePlainPoissonMixtureOverTheWholeBox(Decoding decoding) {
        WorstError worst = new WorstError();
        for (double rate : new double[] {0.0125, 1, 3, 5, 9, 20, 60, 500}) {
            PoissonDistribution poisson = new PoissonDistribution(rate);

            for (double kappa : new double[] {0.01, 1.5, 30, 500}) {
                SpikeDecoder decoder = decoding.sparseDecoder(kappa);
                SpikeWeights counts = decoder.grid().poisson(rate);
                double information = VonMises.of(kappa).information();
                for (double error : new double[] {0, 0.01, 0.1, 0.45, 1.4, 2.1, Math.PI}) {
                    double plain = poisson.probability(0) * Angles.UNIFORM;
                    for (int n = 1; n < 700; n++) {
                        plain += poisson.probability(n)
                                * (decoding == Decoding.EXACT
                                        ? density(decoder, n, error)
                                        : VonMises.withInformation(n * information)
                                                .density(error));
                    }
                    double fast = counts.value(0) * Angles.UNIFORM
                            + new SpikeSum().addDecoded(counts, decoder, Math.cos(error));
                    worst.note(Math.log(fast / plain), () -> rate + " spikes, κ " + kappa + ", at " + error);
                }
            }
        }
        worst.isBelow(1e-6);
    }

    private static double density(SpikeDecoder decoder, int spikes, double error) {
        return decoder.read(spikes + 1, Math.cos(error)).density(spikes);
    }
}
