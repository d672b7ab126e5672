package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import memwheel.circular.Angles;
import memwheel.circular.Quadrature;
import memwheel.circular.VonMises;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GammaPrecisionTest {
    @ParameterizedTest
    @CsvSource({"18, 5", "2, 40", "0.01, 100", "5, 0.05", "300, 300"})
    void isThePlainIntegralOverJ(double mean, double scale) {
        GammaDistribution precision = new GammaDistribution(mean / scale, scale);
        Quadrature overJ = Quadrature.widening(1e-16, scale, 3 * mean + 40 * scale);
        for (double error : new double[] {0, 0.3, 1.5, Math.PI}) {
            // Taking out the uniform part removes the gamma density's pole at 0.
            double plain = Angles.UNIFORM
                    + overJ.integrate(j ->
                            precision.density(j) * (VonMises.withInformation(j).density(error) - Angles.UNIFORM));
            assertThat(Math.exp(new GammaPrecision(mean, scale)
                            .atCosine(Math.cos(error))
                            .logDensity()))
                    .isCloseTo(plain, within(1e-5 * plain));
        }
    }

    /** The smallest mean is that of the least j1 at set size 8 and the steepest power. */
    @Test
    void holdsOverTheWholeBoxAndFarIntoTheTail() {
        WorstError worst = new WorstError();
        for (double mean : new double[] {2.4e-6, 0.01, 1, 18, 300, 1e4}) {
            for (double scale : new double[] {0.01, 0.3, 5, 100, 1e4}) {
                GammaPrecision kernel = new GammaPrecision(mean, scale);
                for (double error : new double[] {0, 0.03, 0.3, 1.5, Math.PI}) {
                    worst.note(
                            kernel.atCosine(Math.cos(error)).logDensity() - plainLog(mean, scale, error),
                            () -> "mean " + mean + ", scale " + scale + ", error " + error);
                }
            }
        }
        worst.isBelow(1e-5);
    }

    /** The midpoint rule in ln J, summed in logarithms. Below the grid an error is uniform. */
    private static double plainLog(double mean, double scale, double error) {
        double shape = mean / scale;
        GammaDistribution precision = new GammaDistribution(null, shape, scale);
        double lowest = shape > 1000 ? mean / 4 / (1 + 2 * scale) : 1e-16;
        double step = 0.2 / Math.sqrt(1 + shape);
        double[] logs = DoubleStream.iterate(
                        lowest * Math.exp(step / 2), j -> j < 2 * mean + 60 * scale, j -> j * Math.exp(step))
                .map(j -> Math.log(step)
                        + shape * Math.log(j / scale)
                        - j / scale
                        - Gamma.logGamma(shape)
                        + VonMises.withInformation(j).logDensity(error))
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        double below = shape > 1000
                ? 0
                : Math.exp(Math.log(precision.cumulativeProbability(lowest) * Angles.UNIFORM) - largest);
        return largest
                + Math.log(below
                        + Arrays.stream(logs)
                                .map(log -> Math.exp(log - largest))
                                .sum());
    }
}
