package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds log-likelihoods to formulas written out by hand, where the densities are too small for a double. */
class FarTailTest {
    private static final double ERROR = 2;
    private static final List<Trial> SINGLE = List.of(
            RandomTrials.withErrors(new RandomTrials("1", 1).colorReports(1, 1).get(0), ERROR));

    /** For large κ, I₀(κ) = e^κ (1 + 1/8κ + 9/128κ²) / √(2πκ). */
    private static double logVonMises(double kappa, double error) {
        return kappa * (Math.cos(error) - 1)
                + Math.log(kappa / (2 * Math.PI)) / 2
                - Math.log1p(1 / (8 * kappa) + 9 / (128 * kappa * kappa));
    }

    private static double logLik(String name, String settings, List<Trial> trials, double[] gradient) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(name);
        Values p = Values.parse("test", settings).completed(model.parameters(Design.of(trials)));
        Likelihood likelihood = model.likelihood(trials);
        return likelihood.at(p, gradient);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixture2 | kappa=5000,p_guess=0",
                "mixture3 | kappa=5000,p_guess=0",
                "slots | kappa=5000,capacity=2",
                "slots-averaging | kappa=2500,capacity=2"
            })
    void withNoGuessingAReportIsVonMises(String name, String settings) {
        assertThat(logLik(name, settings, SINGLE, new double[3])).isCloseTo(logVonMises(5000, ERROR), within(1e-9));
    }

    @Test
    void theGradientPointsToABroaderErrorAndToGuessing() {
        double[] gradient = new double[3];
        logLik("mixture2", "kappa=5000,p_guess=0", SINGLE, gradient);
        assertThat(gradient[0]).isCloseTo(Math.cos(ERROR) - 1 + 1 / 10_000.0, within(1e-7));
        assertThat(gradient[1] - gradient[2]).isFinite().isGreaterThan(1e6);
    }

    @Test
    void twoReportsOfTheTargetMultiply() {
        Trial dual = new RandomTrials("1", 1)
                .reports(1, 3, Feature.LOCATION, Feature.COLOR, Feature.SHAPE)
                .get(0);
        List<Trial> trials = List.of(RandomTrials.withErrors(dual, ERROR, -1));
        assertThat(logLik("joint3", "kappa_color=5000,kappa_shape=3000,p_tt=1", trials, new double[12]))
                .isCloseTo(logVonMises(5000, ERROR) + logVonMises(3000, -1), within(1e-9));
    }

    @Test
    void aPerceptualErrorIsNormal() {
        assertThat(logLik("perceptual", "sd=0.01", SINGLE, new double[1]))
                .isCloseTo(-20_000 - Math.log(0.01 * Math.sqrt(2 * Math.PI)), within(1e-9));
    }
}
