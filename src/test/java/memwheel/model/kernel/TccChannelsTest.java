package memwheel.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Quadrature;
import memwheel.circular.WrappedNormal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the kernels of TCC to their plain formulas. */
class TccChannelsTest {
    @ParameterizedTest
    @CsvSource({"0.001, 0.147", "1, 0.022", "10, 0.103", "10, 2", "2, 0.5"})
    void similarityIsTheConvolutionOnTheCircle(double tau, double sd) {
        SimilarityFunction similarity = new SimilarityFunction(tau, sd);
        double lowest = convolved(tau, sd, Math.PI);
        double range = convolved(tau, sd, 0) - lowest;
        for (double distance : new double[] {0, 0.01, 0.2, 1, 3, 3.13, Math.PI}) {
            assertThat(similarity.at(distance))
                    .isCloseTo((convolved(tau, sd, distance) - lowest) / range, within(1e-9));
        }
    }

    private static double convolved(double tau, double sd, double distance) {
        WrappedNormal noise = new WrappedNormal(sd);
        return Quadrature.widening(0.01, 0.01, Math.PI)
                .integrate(
                        psi -> Math.exp(-tau * psi) * (noise.density(distance - psi) + noise.density(distance + psi)));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.6, 0.3", "3.6, 2", "6, 10", "10, 0.001", "10, 10"})
    void densityIsThePlainIntegralOverEveryChannel(double dprime, double tau) {
        SimilarityFunction similarity = new SimilarityFunction(tau, 0.103);
        double[] means = IntStream.range(0, 360)
                .mapToDouble(k -> dprime * similarity.at(Angles.distance(Math.toRadians(k), 0)))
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
        TccChannels channels = new TccChannels(dprime, TccChannels.profile(similarity::at));
        WrappedNormal motor = new WrappedNormal(Math.toRadians(2));
        for (double error : new double[] {0, 0.013, -0.2, 0.7, -2, 3.1, -Math.PI}) {
            double plain = IntStream.range(0, 360)
                    .mapToDouble(k -> wins[k] * motor.density(error - Math.toRadians(k)))
                    .sum();
            assertThat(Math.log(channels.density(error))).as("at %s", error).isCloseTo(Math.log(plain), within(1e-4));
        }
    }
}
