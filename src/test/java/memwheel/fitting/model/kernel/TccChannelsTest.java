package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Quadrature;
import memwheel.circular.WrappedNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the kernels of TCC to their plain formulas. */
class TccChannelsTest {
    @Test
    void similarityIsTheConvolutionOnTheCircle() {
        WorstError worst = new WorstError();
        for (double tau : new double[] {0.001, 1, 10}) {
            for (double sd : new double[] {0.005, 0.022, 0.147, 0.5, 3}) {
                SimilarityFunction similarity = new SimilarityFunction(tau, sd);
                double lowest = convolved(tau, sd, Math.PI);
                double range = convolved(tau, sd, 0) - lowest;
                for (double distance : new double[] {0, 0.01, 0.2, 1, 3, 3.13, Math.PI}) {
                    worst.note(
                            similarity.at(distance) - (convolved(tau, sd, distance) - lowest) / range,
                            () -> "τ " + tau + ", SD " + sd + ", at " + distance);
                }
            }
        }
        worst.isBelow(1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 10})
    void withNoPerceptualNoiseSimilarityIsExponential(double tau) {
        for (double distance : new double[] {0, 0.01, 1, Math.PI}) {
            assertThat(new SimilarityFunction(tau, 0).at(distance))
                    .isCloseTo(1 - Math.expm1(-tau * distance) / Math.expm1(-tau * Math.PI), within(1e-9));
        }
    }

    private static double convolved(double tau, double sd, double distance) {
        WrappedNormal noise = new WrappedNormal(sd);
        return Quadrature.widening(0.005, 0.005, Math.PI)
                .integrate(
                        psi -> Math.exp(-tau * psi) * (noise.density(distance - psi) + noise.density(distance + psi)));
    }

    @Test
    void densityIsThePlainIntegralOverEveryChannel() {
        Map<String, DoubleUnaryOperator> shapes = Map.of(
                "τ 0.001", new SimilarityFunction(0.001, 0.103)::at,
                "τ 2", new SimilarityFunction(2, 0.103)::at,
                "τ 10", new SimilarityFunction(10, 0)::at,
                "τ 10, blurred", new SimilarityFunction(10, 3)::at,
                "κ 0.27", psi -> 1 - Math.expm1(0.27 * (Math.cos(psi) - 1)) / Math.expm1(-0.54),
                "κ 1100", psi -> Math.exp(1100 * (Math.cos(psi) - 1)));
        WrappedNormal motor = new WrappedNormal(Math.toRadians(2));
        WorstError worst = new WorstError();
        for (double dprime : new double[] {0, 0.63, 3.6, 6.05, 10}) {
            shapes.forEach((shape, similarity) -> {
                double[] wins = plainWins(dprime, similarity);
                TccChannels channels = new TccChannels(
                        dprime,
                        TccChannels.profile(psi -> new SimilarityFunction.Point(similarity.applyAsDouble(psi), 0)));
                for (double error : new double[] {0, 0.013, -0.2, 0.28, 0.7, -2, 3.1, -Math.PI}) {
                    double plain = IntStream.range(0, 360)
                            .mapToDouble(k -> wins[k] * motor.density(error - Math.toRadians(k)))
                            .sum();
                    worst.note(
                            Math.log(channels.at(error).density() / plain),
                            () -> "d′ " + dprime + ", " + shape + ", at " + error);
                }
            });
        }
        worst.isBelow(5e-4);
    }

    private static double[] plainWins(double dprime, DoubleUnaryOperator similarity) {
        double[] means = IntStream.range(0, 360)
                .mapToDouble(k -> dprime * similarity.applyAsDouble(Angles.distance(Math.toRadians(k), 0)))
                .toArray();
        double[] wins = new double[360];
        double step = 0.02;
        for (int node = -100; node < 1000; node++) {
            double x = node * step;
            double allBelow = 1;
            for (double mean : means) {
                allBelow *= Normal.cdf(x - mean);
            }
            for (int k = 0; k < 360; k++) {
                wins[k] += step * Normal.density(x - means[k]) * allBelow / Normal.cdf(x - means[k]);
            }
        }
        return wins;
    }
}
