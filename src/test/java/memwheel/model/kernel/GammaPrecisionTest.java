package memwheel.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import memwheel.circular.Angles;
import memwheel.circular.Quadrature;
import memwheel.circular.VonMises;
import org.apache.commons.math3.distribution.GammaDistribution;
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
            assertThat(new GammaPrecision(mean, scale).densityAtCosine(Math.cos(error)))
                    .isCloseTo(plain, within(1e-5 * plain));
        }
    }
}
