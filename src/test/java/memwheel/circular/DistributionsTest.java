package memwheel.circular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionsTest {
    private static final Quadrature HALF_CIRCLE = Quadrature.widening(1e-4, 0.02, Math.PI);

    private final UniformRandomProvider rng = Seeds.stream(1);

    /** By their integral forms, I₀(x) = (1/π) ∫ exp(x cos θ) dθ and I₁ the same with cos θ. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, 0.5, 5, 18.999, 19, 80, 800, 1e6})
    void besselFunctionsMatchTheirIntegrals(double x) {
        DoubleUnaryOperator scaled = theta -> Math.exp(-2 * x * Math.pow(Math.sin(theta / 2), 2)) / Math.PI;
        double i0 = HALF_CIRCLE.integrate(scaled);
        double i1 = HALF_CIRCLE.integrate(theta -> Math.cos(theta) * scaled.applyAsDouble(theta));
        assertThat(Bessel.scaledI0(x)).isCloseTo(i0, within(1e-9 * i0));
        assertThat(Bessel.logI0(x)).isCloseTo(x + Math.log(i0), within(1e-9));
        assertThat(Bessel.ratio(x)).isCloseTo(i1 / i0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 0.001, 0.4, 1, 2.5, 19, 700, 9999, 10_001, 1e6})
    void vonMisesHoldsFromUniformToVerySharp(double kappa) {
        VonMises noise = VonMises.of(kappa);
        assertThat(2 * HALF_CIRCLE.integrate(noise::density)).isCloseTo(1, within(1e-8));
        assertThat(VonMises.withInformation(noise.information()).kappa()).isCloseTo(kappa, within(1e-9 * kappa));
        assertThat(VonMises.withSd(noise.sd()).kappa()).isCloseTo(kappa, within(1e-7 * kappa));
        assertThat(noise.cdf(-Math.PI)).isCloseTo(0, within(1e-8));
        assertThat(noise.cdf(0)).isEqualTo(0.5);
        assertDrawsFollow(() -> noise.sample(rng), noise::cdf);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.8, 2, 8, 50})
    void wrappedNormalHoldsFromSharpToUniform(double sd) {
        WrappedNormal noise = new WrappedNormal(sd);
        assertThat(2 * HALF_CIRCLE.integrate(noise::density)).isCloseTo(1, within(1e-8));
        assertThat(2 * HALF_CIRCLE.integrate(e -> Math.cos(e) * noise.density(e)))
                .isCloseTo(Math.exp(-sd * sd / 2), within(1e-8));
        double to = Math.min(1, sd);
        assertThat(noise.cdf(to))
                .isCloseTo(0.5 + Quadrature.widening(to / 4, to, to).integrate(noise::density), within(1e-9));
        assertDrawsFollow(() -> noise.sample(rng), noise::cdf);
    }

    @Test
    void normalCdfKeepsItsPrecisionFarIntoTheTail() {
        NormalDistribution reference = new NormalDistribution();
        for (int i = -3700; i < 900; i += 7) {
            double expected = reference.cumulativeProbability(i / 100.0);
            assertThat(Normal.cdf(i / 100.0)).isCloseTo(expected, within(1e-11 * expected));
        }
    }

    /** Below −37, by the asymptotic series Φ(z) = φ(z) (1 − 1/z² + 3/z⁴) / |z|. */
    @Test
    void normalLogCdfGoesOnWhereTheCdfUnderflows() {
        for (double z : new double[] {-37, -3, 0, 0.5, 6}) {
            assertThat(Normal.logCdf(z))
                    .isCloseTo(Math.log(new NormalDistribution().cumulativeProbability(z)), within(1e-10));
        }
        assertThat(Normal.logCdf(-100))
                .isCloseTo(-5000 - Math.log(100 * Math.sqrt(Angles.TWO_PI) / (1 - 1e-4 + 3e-8)), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.09, 0.3, 0.5, 0.51, 3, 50})
    void logDensitiesAreTheLogarithmsOfTheDensities(double sd) {
        WrappedNormal normal = new WrappedNormal(sd);
        VonMises vonMises = VonMises.withSd(sd);
        for (double error : new double[] {0, 0.2, -2, 3.1, Math.PI, 7}) {
            assertThat(normal.logDensity(error)).isCloseTo(Math.log(normal.density(error)), within(1e-11));
            assertThat(vonMises.logDensity(error)).isCloseTo(Math.log(vonMises.density(error)), within(1e-11));
        }
    }

    @Test
    void oppositeTheMeanASharpWrappedNormalIsReachedBothWaysRound() {
        assertThat(new WrappedNormal(0.01).logDensity(Math.PI))
                .isCloseTo(Math.log(2) + new NormalDistribution(0, 0.01).logDensity(Math.PI), within(1e-9));
    }

    @Test
    void statisticsGoRoundTheCircle() {
        double[] angles = {Math.PI - 0.1, -Math.PI + 0.3};
        assertThat(CircularStatistics.mean(angles)).isCloseTo(-Math.PI + 0.1, within(1e-12));
        assertThat(CircularStatistics.resultant(angles)).isCloseTo(Math.cos(0.2), within(1e-12));
        assertThat(CircularStatistics.sd(angles)).isCloseTo(Math.sqrt(-2 * Math.log(Math.cos(0.2))), within(1e-12));
        assertThat(CircularStatistics.sd(0, 0, 0)).isZero();
        assertThat(CircularStatistics.mean()).isNaN();
    }

    @Test
    void impossibleSpreadsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> VonMises.of(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> VonMises.of(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> VonMises.withInformation(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> new WrappedNormal(0));
    }

    /** Kolmogorov and Smirnov's test, at the 0.1% level. */
    private static void assertDrawsFollow(DoubleSupplier sampler, DoubleUnaryOperator cdf) {
        double[] draws = DoubleStream.generate(sampler).limit(10_000).sorted().toArray();
        double widest = 0;
        for (int i = 0; i < draws.length; i += 5) {
            widest = Math.max(widest, Math.abs(cdf.applyAsDouble(draws[i]) - (i + 0.5) / draws.length));
        }
        assertThat(widest).isLessThan(1.95 / Math.sqrt(draws.length));
    }
}
