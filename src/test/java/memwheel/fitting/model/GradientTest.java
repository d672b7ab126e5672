package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.model.addons.Composite;
import memwheel.fitting.model.population.Binding;
import memwheel.trials.Trial;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the gradient of every model to differences of its likelihood. */
class GradientTest {
    static Stream<Named<LikelihoodModel>> models() {
        return ModelContractTest.likelihoodModels();
    }

    static Stream<Named<LikelihoodModel>> oneReport() {
        return models().filter(named -> named.getPayload() instanceof ReportModel);
    }

    /** At the typical values, and at others over the whole box, or with add-ons over its middle, where differences are sound. */
    @ParameterizedTest
    @MethodSource("models")
    void matchesDifferences(LikelihoodModel model) {
        UniformRandomProvider rng = Seeds.stream(1, model.name());
        for (int point = 0; point < (model instanceof Composite ? 5 : 15); point++) {
            List<Trial> asked = ModelProbes.trials(model, 12, List.of(4, 2, 1).get(point % 3));
            List<Parameter> parameters = model.parameters(Design.of(asked));
            Values p = point < 3
                    ? ModelProbes.typical(model, asked)
                    : Values.of(parameters, each -> anywhere(each, model instanceof Composite ? 0.6 : 0.98, rng));
            List<Trial> trials = ModelProbes.answered(model, asked, p);
            Likelihood likelihood = model.likelihood(trials);
            assertGradient(parameters, p, likelihood, likelihood);
        }
    }

    /** A model of two reports may add each of them by itself, so only those of one are held to a trial's own score. */
    @ParameterizedTest
    @MethodSource("oneReport")
    void theInformationIsTheSumOfTheScoresOuterProducts(ReportModel model) {
        List<Trial> trials = ModelProbes.answered(model, ModelProbes.trials(model, 6, 3));
        Values p = ModelProbes.typical(model, trials);
        int size = p.names().size();
        Information information = new Information(size);
        model.likelihood(trials).at(p, new double[size], information);
        double[][] scores = new double[trials.size()][size];
        for (int t = 0; t < scores.length; t++) {
            model.likelihood(List.of(trials.get(t))).at(p, scores[t]);
        }

        RealMatrix expected =
                MatrixUtils.createRealMatrix(scores).transpose().multiply(MatrixUtils.createRealMatrix(scores));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                assertThat(information.at(i, j))
                        .isCloseTo(expected.getEntry(i, j), within(1e-6 * (1 + Math.abs(expected.getEntry(i, j)))));
            }
        }
    }

    /** Add-ons build on these, whatever a model's own likelihood does. */
    @ParameterizedTest
    @MethodSource("oneReport")
    void eachReportHasItsDensityAndGradient(ReportModel model) {
        List<Trial> trials = ModelProbes.answered(model, ModelProbes.trials(model, 5, 3));
        Values p = ModelProbes.typical(model, trials);
        for (Recall recall : Recall.all(trials)) {
            Likelihood analytic = new ProductLikelihood<>(
                    List.of(recall), model.densityWithGradient().orElseThrow());
            assertThat(analytic.at(p)).isCloseTo(model.density(p).log(recall), within(1e-10));
            assertGradient(model.parameters(Design.of(trials)), p, analytic, analytic);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"b=-0.4", "b=0.3"})
    void aPriorAddsItsOwnGradient(String index) {
        Binding model = Binding.WITH_INDEX;
        List<Trial> trials = ModelProbes.answered(model, ModelProbes.trials(model, 5, 3));
        List<Parameter> parameters = model.parameters(Design.of(trials));
        Likelihood prior = model.logPrior(Priors.CLINICAL, Design.of(trials)).orElseThrow();
        Likelihood likelihood = model.likelihood(trials);
        assertGradient(
                parameters,
                Values.parse("test", index).completed(parameters),
                likelihood.plus(1, prior),
                (p, unused) -> likelihood.at(p) + prior.at(p));
    }

    private static double anywhere(Parameter parameter, double reach, UniformRandomProvider rng) {
        return parameter.isShare()
                ? parameter.typical()
                : parameter.towards(
                        rng.nextBoolean() ? parameter.lower() : parameter.upper(), rng.nextDouble(0.05, reach));
    }

    /** Derivatives are per step of 1 on the scale of the search. */
    static void assertGradient(List<Parameter> parameters, Values p, Likelihood analytic, Likelihood plain) {
        double[] gradient = new double[parameters.size()];
        Arrays.fill(gradient, 7);
        assertThat(analytic.at(p, gradient)).isCloseTo(plain.at(p), within(1e-9));
        for (Parameter parameter : parameters) {
            if (parameter.origin().isEmpty()) {
                String name = parameter.name();
                double unit = parameter.scale() == Parameter.Scale.LOG ? p.get(name) : 1;
                double rise = plain.at(p.with(name, p.get(name) + 1e-6 * unit))
                        - plain.at(p.with(name, p.get(name) - 1e-6 * unit));
                assertThat(unit * gradient[p.indexOf(name)])
                        .as("%s at %s", name, p)
                        .isCloseTo(rise / 2e-6, within(1e-5 + 1e-4 * Math.abs(rise / 2e-6)));
            }
        }
    }

    /** Layouts go through the race side by side, in batches, and one that is met late goes alone. */
    @Test
    void aTrialHasTheSameGradientAloneAsAmongMany() {
        List<Recall> recalls = Recall.all(RandomTrials.observer("1", "binding", 300, 3));
        Values p =
                ModelProbes.typical(Binding.APPROXIMATE, List.of(recalls.get(0).trial()));
        Likelihood learning = new ProductLikelihood<>(
                recalls, Binding.APPROXIMATE.densityWithGradient().orElseThrow());
        double[] alone = new double[3];
        double[] together = new double[3];
        assertThat(learning.at(p, alone)).isEqualTo(learning.at(p, together));
        assertThat(alone).isEqualTo(together);
    }
}
