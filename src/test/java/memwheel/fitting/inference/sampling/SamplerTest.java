package memwheel.fitting.inference.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** The sampler and its diagnostics, on distributions with known answers. */
class SamplerTest {
    private record Density(int dimension, ToDoubleBiFunction<double[], double[]> function) implements LogDensity {
        @Override
        public double at(double[] position, double[] gradient) {
            return function.applyAsDouble(position, gradient);
        }
    }

    private static final LogDensity CORRELATED = new Density(2, (x, gradient) -> {
        gradient[0] = -(x[0] - 0.95 * x[1]) / (1 - 0.95 * 0.95);
        gradient[1] = -(x[1] - 0.95 * x[0]) / (1 - 0.95 * 0.95);
        return (x[0] * gradient[0] + x[1] * gradient[1]) / 2;
    });

    @Test
    void learnsScalesThatDifferByAMillion() {
        double[] sds = IntStream.range(0, 13)
                .mapToDouble(i -> Math.pow(10, i / 2.0 - 3))
                .toArray();
        Draws draws = sample(
                new Density(sds.length, (x, gradient) -> {
                    double sum = 0;
                    for (int i = 0; i < x.length; i++) {
                        gradient[i] = -(x[i] - i * sds[i]) / (sds[i] * sds[i]);
                        sum += (x[i] - i * sds[i]) * gradient[i] / 2;
                    }
                    return sum;
                }),
                2);
        for (int i = 0; i < sds.length; i++) {
            int at = i;
            List<Estimate> summaries = draws.summarise(x -> Values.of("z", x[at] / sds[at]));
            assertThat(summaries.get(0).value()).isCloseTo(i, within(0.04));
            assertThat(summaries.get(0).sd()).isCloseTo(1, within(0.04));
            assertThat(draws.warnings(summaries)).isEmpty();
        }
    }

    @Test
    void findsAStrongCorrelation() {
        List<Estimate> moments = sample(CORRELATED, 2)
                .summarise(x -> Values.of("product", x[0] * x[1]).with("difference", x[0] - x[1]));
        assertThat(moments.get(0).value()).isCloseTo(0.95, within(0.08));
        assertThat(moments.get(1).sd()).isCloseTo(Math.sqrt(0.1), withinPercentage(3));
    }

    @Test
    void findsTheQuantilesOfASkewedDistribution() {
        LogDensity logOfGamma = new Density(1, (x, gradient) -> {
            gradient[0] = 2 - Math.exp(x[0]);
            return 2 * x[0] - Math.exp(x[0]);
        });
        Estimate summary = sample(logOfGamma, 2)
                .summarise(x -> Values.of("y", Math.exp(x[0])))
                .get(0);
        GammaDistribution gamma = new GammaDistribution(2, 1);
        assertThat(summary.value()).isCloseTo(2, within(0.06));
        assertThat(gamma.cumulativeProbability(summary.lower())).isCloseTo(0.025, within(0.008));
        assertThat(gamma.cumulativeProbability(summary.upper())).isCloseTo(0.975, within(0.008));
    }

    @Test
    void warnsOfDivergencesInNealsFunnel() {
        Draws draws = sample(
                new Density(6, (x, gradient) -> {
                    double sum = -x[0] * x[0] / 18;
                    gradient[0] = -x[0] / 9;
                    for (int i = 1; i < x.length; i++) {
                        gradient[i] = -x[i] * Math.exp(-2 * x[0]);
                        gradient[0] += -x[i] * gradient[i] - 1;
                        sum += x[i] * gradient[i] / 2 - x[0];
                    }
                    return sum;
                }),
                2);
        assertThat(draws.warnings(draws.summarise(x -> Values.of("v", x[0])))).anyMatch(w -> w.contains("diverged"));
    }

    @Test
    void aQuantityWithNoDiagnosticsDoesNotHideTheWorstOfTheOthers() {
        List<Estimate> summaries = new ArrayList<>(List.of(
                new Estimate("worst", Estimate.Role.FREE, 0, 1, -2, 2, false, 1.5, 12),
                summary("stuck", new double[4][100]),
                new Estimate("poor", Estimate.Role.FREE, 0, 1, -2, 2, false, 1.02, 90),
                new Estimate("fine", Estimate.Role.FREE, 0, 1, -2, 2, false, 1, 900)));
        Draws draws = new Draws(List.of(new Draws.Chain(List.of(), List.of())));
        for (int turn = 0; turn < summaries.size(); turn++) {
            Collections.rotate(summaries, 1);
            assertThat(draws.warnings(summaries))
                    .satisfiesExactly(
                            warning -> assertThat(warning).contains("R-hat 1.5", "for worst"),
                            warning -> assertThat(warning).contains("only 12 independent ones for worst"),
                            warning -> assertThat(warning).contains("cannot be checked for stuck"));
        }
    }

    @Test
    void drawsThatAreNotNumbersHaveNoDiagnostics() {
        double[][] chains = autoregression(0);
        chains[2][7] = Double.NaN;
        Estimate summary = summary("x", chains);
        assertThat(List.of(summary.rhat(), summary.ess(), summary.lower(), summary.upper()))
                .allMatch(value -> value.isNaN());
    }

    @Test
    void drawsDoNotDependOnTheThreads() {
        assertThat(sample(CORRELATED, 1).positions())
                .containsExactlyElementsOf(sample(CORRELATED, 3).positions());
    }

    @Test
    void effectiveSampleSizeIsThatOfAnAutoregression() {
        for (double rho : new double[] {-0.3, 0, 0.8}) {
            Estimate summary = summary("x", autoregression(rho));
            assertThat(summary.ess()).isCloseTo(40_000 * (1 - rho) / (1 + rho), withinPercentage(10));
            assertThat(summary.rhat()).isCloseTo(1, within(0.003));
        }
    }

    @Test
    void rhatSeesAChainThatIsShiftedOrWiderOrDrifts() {
        double[][] shifted = autoregression(0);
        double[][] wider = autoregression(0);
        double[][] drifting = autoregression(0);
        for (int i = 0; i < shifted[0].length; i++) {
            shifted[0][i] += 1;
            wider[0][i] *= 3;
            for (double[] chain : drifting) {
                chain[i] += 2.0 * i / chain.length;
            }
        }
        assertThat(List.of(shifted, wider, drifting))
                .allMatch(chains -> summary("x", chains).rhat() > 1.05);
    }

    private static Estimate summary(String name, double[][] chains) {
        return new Draws(Collections.nCopies(chains.length, new Draws.Chain(List.of(), List.of())))
                .summarise(
                        name,
                        Estimate.Role.FREE,
                        Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
    }

    private static double[][] autoregression(double rho) {
        UniformRandomProvider rng = Seeds.stream(4);
        double[][] chains = new double[4][10_000];
        for (double[] chain : chains) {
            for (int i = 1; i < chain.length; i++) {
                chain[i] = rho * chain[i - 1] + Normal.sample(rng);
            }
        }
        return chains;
    }

    private static Draws sample(LogDensity density, int threads) {
        Sampler sampler = Sampler.withDraws(4000);
        AtomicInteger heard = new AtomicInteger();
        try (Workers workers = new Workers(threads)) {
            Draws draws = sampler.sample(density, 1, workers, heard::incrementAndGet);
            assertThat(heard).hasValue(sampler.iterations());
            return draws;
        }
    }
}
