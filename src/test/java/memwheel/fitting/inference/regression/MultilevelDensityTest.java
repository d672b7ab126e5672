package memwheel.fitting.inference.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.Draws;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hierarchical density against differences, its priors and the plain likelihood. */
class MultilevelDensityTest {
    private static final List<Trial> TRIALS = IntStream.range(0, 4)
            .boxed()
            .flatMap(person -> {
                RandomTrials random = new RandomTrials("p" + person, 2);
                return IntStream.range(0, 12)
                        .mapToObj(cell -> random.inCell(
                                "mixture3",
                                5 + person,
                                2 + cell % 3,
                                "side",
                                cell % 6 < 3 ? "left" : "right",
                                "x",
                                "" + (cell % 6 - 2.5),
                                "picture",
                                "" + (cell + person) % 5))
                        .flatMap(List::stream);
            })
            .toList();

    private static FormulaModel model(String name, String formulas, String... priors) {
        return new FormulaModel(
                (LikelihoodModel) ModelRegistry.standard().get(name),
                TRIALS,
                FormulaSet.parse(List.of(formulas), List.of(priors), LevelOrder.NONE),
                List.of());
    }

    private static RegressionLikelihood likelihood(FormulaModel model) {
        return RegressionLikelihood.of(model, TRIALS, (id, point) -> model.links(Values.NONE, point), Priors.NONE);
    }

    private static MultilevelDensity density(FormulaModel model, RegressionLikelihood likelihood) {
        double[] perTrial = new double[model.predictors().size()];
        Arrays.fill(perTrial, 0.05);
        double[] centre = new StartingPoints(model, likelihood)
                .ofModel(model.links(Values.NONE, Labels.NONE), Values.NONE)
                .get(0);
        return new MultilevelDensity(model, likelihood, centre, perTrial);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "mixture3 # kappa + p_swap ~ side * x + (side + x | id); . ~ 1 + (1 | id)",
                "mixture3-hierarchical # p_guess ~ 0 + set_size + (1 | id) + (0 + x | id); . ~ 1 + (1 | id)",
                "mixture2 # . ~ side + (side | id) + (1 | picture)",
                "mixture2 # kappa ~ 1 + (1 | id / side); . ~ 1",
                "mixture3 # kappa ~ side + (side | p | id) + (0 + scale(x) | p | id); . ~ 1 + (1 | p | id)",
                "mixture3 # kappa + p_guess ~ 1 + (1 | 1 | id) + (side | 2 | picture); . ~ side + (side || id)",
                "neural # kappa ~ 1 + (1 | p | id / side)",
                "mixture2+bias # bias ~ side * dog(x) + (dog(x) || id); . ~ 1 + (1 | id)",
                "tcc-vonmises # dprime ~ log(set_size) + (1 | id); . ~ 1 + (1 | id)"
            })
    void theGradientIsThatOfTheDensity(String name, String formulas) {
        FormulaModel model = model(name, formulas);
        RegressionLikelihood likelihood = likelihood(model);
        MultilevelDensity density = density(model, likelihood);
        double[] x = density.start(Seeds.stream(3));
        double[] gradient = new double[x.length];
        density.at(x, gradient);
        for (int i = 0; i < x.length; i++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[i] += 1e-5;
            below[i] -= 1e-5;
            double[] unused = new double[x.length];
            assertThat(gradient[i])
                    .as("coordinate %d", i)
                    .isCloseTo(
                            (density.at(above, unused) - density.at(below, unused)) / 2e-5,
                            within(2e-3 * (1 + Math.abs(gradient[i]))));
        }
        List<Coefficients> at = density.coefficients(x);
        double plain = 0;
        for (Trial trial : TRIALS) {
            Labels point = model.point(trial);
            double[] eta = model.etaAt(point.withAll(model.group(trial))).apply(at);
            plain += model.model()
                    .logDensity(model.links(Values.NONE, point).values(eta))
                    .applyAsDouble(trial);
        }
        assertThat(likelihood.at(at, at.stream().map(Coefficients::zeros).toList(), Information.UNWANTED))
                .isCloseTo(plain, within(1e-3));
    }

    /** Any slip in a Jacobian would show here. Under LKJ(1) on three columns, a correlation has a variance of 1/4. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "kappa ~ side + (side + x | id); . ~ 1 + (1 | id) + (1 | picture)",
                "kappa ~ side + (side | p | id); . ~ 1 + (1 | p | id) + (1 | picture)"
            })
    void withNoDataTheDrawsAreThoseOfThePriors(String formulas) {
        FormulaModel model = model(
                "mixture2",
                formulas,
                "sd(kappa) ~ normal(0, 0.5)",
                "sd(p_guess) ~ normal(0, 0.5)",
                "kappa:side ~ normal(1, 0.7)");
        MultilevelDensity density = density(model, likelihood(model).with(cell -> (eta, gradient) -> {
            Arrays.fill(gradient, 0);
            return 0;
        }));
        try (Workers workers = new Workers(2)) {
            Draws draws = new Sampler(4, 200, 1500).sample(density, 1, workers, () -> {});
            List<Estimate> all = new MultilevelPosterior(model, Map.of("", Values.NONE), density, draws)
                    .solution(TRIALS, OptionalDouble.empty(), workers)
                    .posterior()
                    .orElseThrow()
                    .summaries();
            Map<String, List<Double>> expected = Map.of(
                    "b_kappa_I",
                    List.of(2.0, 1.0),
                    "b_kappa_side",
                    List.of(1.0, 0.7),
                    "b_p_guess",
                    List.of(0.0, Math.PI / Math.sqrt(3)),
                    "sd_kappa_side",
                    List.of(0.5 * Math.sqrt(2 / Math.PI), 0.5 * Math.sqrt(1 - 2 / Math.PI)),
                    "sd_picture__p_guess",
                    List.of(0.5 * Math.sqrt(2 / Math.PI), 0.5 * Math.sqrt(1 - 2 / Math.PI)),
                    "cor_",
                    List.of(0.0, 0.5));
            expected.forEach((start, moments) -> assertThat(all)
                    .filteredOn(one -> one.name().startsWith(start))
                    .isNotEmpty()
                    .allSatisfy(one -> {
                        assertThat(one.value()).as("%s", one).isCloseTo(moments.get(0), within(0.08 * moments.get(1)));
                        assertThat(one.sd()).as("%s", one).isCloseTo(moments.get(1), within(0.08 * moments.get(1)));
                    }));
        }
    }

    @Test
    void aTableIsExactForAQuadraticAndCloseForTheRest() {
        for (double cubic : new double[] {0, 1}) {
            DifferentiableFunction exact = (x, gradient) -> {
                gradient[0] = x[1] - 2 * x[0];
                gradient[1] = x[0] + 3 * x[2];
                gradient[2] = 3 * x[1] + cubic * Math.cos(x[2]);
                return x[0] * x[1] - x[0] * x[0] + 3 * x[1] * x[2] + cubic * Math.sin(x[2]);
            };
            LikelihoodTable table = new LikelihoodTable(exact, new double[] {0.3, 0.2, 0.1});
            UniformRandomProvider rng = Seeds.stream(5);
            for (int i = 0; i < 500; i++) {
                double[] x = rng.doubles(3, -1, 1).toArray();
                double[] gradient = new double[3];
                double[] expected = new double[3];
                assertThat(table.at(x, gradient)).isCloseTo(exact.at(x, expected), within(1e-12 + cubic * 1e-5));
                assertThat(gradient).containsExactly(expected, within(1e-11 + cubic * 1e-3));
            }
        }
    }
}
