package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.DroppedTrials;
import memwheel.fitting.plan.FitRequest;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits with formulas against fits without, and against simulations whose truth is known. */
class FormulaStudyTest {
    private static TrialTable cued(int people, int each) {
        List<Trial> trials = new ArrayList<>();
        for (int person = 1; person <= people; person++) {
            RandomTrials random = new RandomTrials("" + person, 7);
            trials.addAll(random.inCell("mixture2:kappa=10,p_guess=0.4", each, 3, "cued", "no", "load", "1"));
            trials.addAll(random.inCell("mixture2:kappa=10,p_guess=0.1", each, 3, "cued", "yes", "load", "5"));
        }
        return new TrialTable(trials);
    }

    private static FitRequest.Builder request(String... models) {
        return FitRequest.builder().models(List.of(models));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cued", "0 + cued", "log(load)"})
    void aFormulaForEveryParameterIsAFitToEachCell(String terms) {
        TrialTable table = cued(1, 150);
        List<Fit> apart =
                Fitted.fits(table, request("mixture2").by(List.of("cued")).build());
        Fit fit = Fitted.fits(
                        table,
                        request("mixture2")
                                .formula("kappa + p_guess ~ " + terms)
                                .build())
                .get(0);
        assertThat(fit.criteria().orElseThrow().logLik())
                .isCloseTo(Fitted.summed(apart, 300).logLik(), within(1e-3));
        assertThat(fit.solution().cells().stream()
                        .mapToDouble(cell -> Estimate.find(cell.estimates(), "kappa")
                                .orElseThrow()
                                .value())
                        .toArray())
                .containsExactly(
                        apart.stream()
                                .mapToDouble(one -> one.values().get("kappa"))
                                .toArray(),
                        within(0.02));

        Fit without = Fitted.fits(
                        table,
                        request("mixture2")
                                .formula("kappa ~ " + terms + "; . ~ 1")
                                .build())
                .get(0);
        TermTest test = Fitted.test(fit, "p_guess", terms.replace("0 + ", ""));
        assertThat(test.chiSquared())
                .isCloseTo(
                        2
                                * (fit.criteria().orElseThrow().logLik()
                                        - without.criteria().orElseThrow().logLik()),
                        within(0.01));
        assertThat(test.p()).isCloseTo(2 * Normal.cdf(-Math.sqrt(test.chiSquared())), within(1e-9));
        assertThat(without.estimates()).extracting(Estimate::name).containsExactly("p_guess");
    }

    @Test
    void aSlopeIsPerUnitAndItsInterceptIsAtZero() {
        Fit fit = Fitted.fits(
                        cued(1, 150),
                        request("mixture2").formula("p_guess ~ linear(load)").build())
                .get(0);
        assertThat(fit.solution().cells())
                .hasSize(2)
                .allSatisfy(cell -> assertThat(Estimate.find(cell.onLink(), "p_guess")
                                .orElseThrow()
                                .value())
                        .isCloseTo(
                                Fitted.coefficient(fit, "p_guess", "Intercept").value()
                                        + Fitted.coefficient(fit, "p_guess", "linear(load)")
                                                        .value()
                                                * Double.parseDouble(
                                                        cell.levels().get("load")),
                                within(1e-9)));
    }

    @Test
    void declaredLevelsTurnTheSignAndAMisspeltOneIsRefused() {
        Function<String, Double> effect = levels -> Fitted.coefficient(
                        Fitted.fits(
                                        cued(1, 100),
                                        request("mixture2")
                                                .formula("p_guess ~ cued")
                                                .levels(LevelOrder.parse("--levels", levels))
                                                .build())
                                .get(0),
                        "p_guess",
                        "cued")
                .value();
        assertThat(effect.apply("cued=no,yes")).isNegative().isCloseTo(-effect.apply("cued=yes,no"), within(0.01));
        assertThatThrownBy(() -> effect.apply("cued=yse,no")).hasMessageContaining("'yes' is not in the list");
    }

    @Test
    void serialDependenceIsRecoveredAndTheFirstTrialIsCounted() {
        RandomTrials random = new RandomTrials("1", 3);
        List<Trial> trials =
                new ArrayList<>(random.answered("mixture2:kappa=30,p_guess=0.05", random.colorReports(1200, 1)));
        for (int i = 1; i < trials.size(); i++) {
            ReportTrial trial = (ReportTrial) trials.get(i);
            double ratio = Angles.difference(
                            ((ReportTrial) trials.get(i - 1)).items().target(Feature.COLOR),
                            trial.items().target(Feature.COLOR))
                    / 0.6;
            trials.set(
                    i,
                    RandomTrials.withErrors(
                            trial, trial.error(Feature.COLOR) + 0.15 * ratio * Math.exp(0.5 - ratio * ratio / 2)));
        }
        FitResult result = Fitted.of(
                new TrialTable(trials),
                request("mixture2+bias")
                        .formula("bias ~ 0 + dog(previous_target)")
                        .build());
        Fit fit = result.fits().get(0);
        assertThat(Fitted.coefficient(fit, "bias", "dog(previous_target)").value())
                .isCloseTo(0.15, within(0.03));
        assertThat(Fitted.coefficient(fit, "bias", "width(previous_target)").value())
                .isCloseTo(0.6, within(0.12));
        assertThat(Fitted.test(fit, "bias", "dog(previous_target)").df()).isEqualTo(2);
        assertThat(result.omissions().dropped())
                .extracting(DroppedTrials::describe)
                .containsExactly("mixture2+bias left out 1 trial: no value of previous_target");
    }

    @Test
    void aParticipantWhoLacksACellIsSkippedWithTheReason() {
        TrialTable table = cued(2, 40)
                .where(trial -> trial.id().equals("1") || trial.value("cued").equals("no"));
        FitResult result =
                Fitted.of(table, request("mixture2").formula("p_guess ~ cued").build());
        assertThat(result.fits()).extracting(Fit::id).containsExactly("1");
        assertThat(result.omissions().skipped().get(0).reason()).contains("no trial has cued yes");
    }

    @Test
    void aHierarchicalFitFindsTheEffectWhateverTheThreads() {
        IntFunction<Fit> fit = threads -> Fitted.fits(
                        cued(8, 80),
                        request("mixture2")
                                .formula("kappa + p_guess ~ cued + (1 | id)")
                                .draws(200)
                                .threads(threads)
                                .build())
                .get(0);
        Fit found = fit.apply(1);
        assertThat(found.solution().coefficients())
                .isEqualTo(fit.apply(3).solution().coefficients());
        Estimate cue = Fitted.coefficient(found, "p_guess", "cued");
        assertThat((Link.LOGIT.apply(0.1) - Link.LOGIT.apply(0.4)) / Math.sqrt(2))
                .isBetween(cue.lower(), cue.upper());
        assertThat(Fitted.test(found, "p_guess", "cued").bf10()).isGreaterThan(100);
        assertThat(Fitted.test(found, "kappa", "cued").bf10()).isLessThan(1);
        assertThat(Fitted.posterior(found).tableError().orElseThrow()).isBetween(1e-6, 0.15);
    }

    /** The SDs that were drawn, not those that they were drawn with, are what a sample can show. */
    @Test
    void aCrossedFitRecoversTheSpreadsOfPeopleAndOfPictures() {
        UniformRandomProvider rng = Seeds.stream(4);
        double[] people =
                DoubleStream.generate(() -> 0.3 * Normal.sample(rng)).limit(16).toArray();
        double[] pictures =
                DoubleStream.generate(() -> 0.8 * Normal.sample(rng)).limit(16).toArray();
        List<Trial> trials = new ArrayList<>();
        for (int person = 0; person < people.length; person++) {
            RandomTrials random = new RandomTrials("" + person, 1);
            for (int picture = 0; picture < pictures.length; picture++) {
                trials.addAll(random.inCell(
                        "mixture2:p_guess=0.1,kappa=" + 12 * Math.exp(people[person] + pictures[picture]),
                        12,
                        1,
                        "picture",
                        "p" + picture));
            }
        }
        Fit fit = Fitted.fits(
                        new TrialTable(trials),
                        request("mixture2")
                                .formula("kappa ~ 1 + (1 | id) + (1 | picture); . ~ 1")
                                .draws(200)
                                .build())
                .get(0);
        assertThat(Fitted.coefficient(fit, "kappa", "sd(Intercept)").value())
                .isCloseTo(Math.sqrt(StatUtils.variance(people)), within(0.1));
        assertThat(Fitted.coefficient(fit, "kappa", "sd(Intercept | picture)").value())
                .isCloseTo(Math.sqrt(StatUtils.variance(pictures)), within(0.15));
    }

    /** Each cell of a saturated formula is a fit of its own, so whatever that has, the formula must have too. */
    @ParameterizedTest
    @CsvSource({
        "mixture2, p_guess, 0, none, 0.01",
        "mixture2, kappa, 0, none, 0.1",
        "mixture2, p_guess, 300, none, 0.03",
        "binding, gamma, 0, clinical, 0.5"
    })
    void profilesTheBootstrapAndPriorsWorkWithAFormula(
            String model, String parameter, int resamples, String priors, double tolerance) {
        TrialTable table = cued(1, model.equals("binding") ? 40 : 150);
        FitRequest request = request(model)
                .bootstrap(resamples)
                .priors(Priors.valueOf(priors.toUpperCase(Locale.ROOT)))
                .build();
        List<Fit> apart =
                Fitted.fits(table, request.toBuilder().by(List.of("cued")).build());
        List<CellEstimates> cells = Fitted.fits(
                        table, request.toBuilder().formula(". ~ cued").build())
                .get(0)
                .solution()
                .cells();
        for (int cell = 0; cell < 2; cell++) {
            Estimate own = apart.get(cell).estimate(parameter).orElseThrow();
            Estimate found =
                    Estimate.find(cells.get(cell).estimates(), parameter).orElseThrow();
            assertThat(new double[] {found.value(), found.lower(), found.upper()})
                    .containsExactly(new double[] {own.value(), own.lower(), own.upper()}, within(tolerance));
        }
    }

    @Test
    void thereAreNoSwapsAtSetSizeOne() {
        Fit fit = Fitted.fits(
                        new TrialTable(RandomTrials.observer("1", "mixture3:p_swap=0.3", 100, 1, 4)),
                        request("mixture3").formula("p_swap ~ set_size").build())
                .get(0);
        assertThat(fit.valuesOf(fit.trials().get(0)).get("p_swap")).isLessThan(1e-5);
        assertThat(fit.valuesOf(fit.trials().get(199)).get("p_swap")).isCloseTo(0.3, within(0.15));
    }

    @Test
    void aPriorThatAppliesToNothingIsRefused() {
        assertThatThrownBy(() -> Fitted.of(
                        cued(3, 20),
                        request("mixture2")
                                .formula("kappa ~ cued + (1 | id)")
                                .prior("kappa:cue ~ normal(0, 1)")
                                .build()))
                .hasMessageContaining("did you mean 'kappa:cued'?");
        assertThatThrownBy(() -> Fitted.of(
                        cued(3, 20),
                        request("mixture2")
                                .formula("kappa ~ cued")
                                .prior("kappa ~ normal(0, 1)")
                                .build()))
                .hasMessageContaining("only a hierarchical fit");
        assertThatThrownBy(() -> Fitted.of(
                        cued(3, 20), request("mixture2").formula("kapa ~ cued").build()))
                .hasMessageContaining("did you mean 'kappa'?");
    }

    /** Leaving out one trial at a time costs about one unit of log-likelihood for each parameter (Stone 1977). */
    @Test
    void crossValidationChargesWhatAicDoesWithOrWithoutAFormula() {
        TrialTable table = cued(6, 100);
        List<Fit> plain = Fitted.fits(
                table, request("mixture2").folds(10).intervals(false).build());
        List<Fit> constant = Fitted.fits(
                table, request("mixture2").formula("kappa ~ 1").folds(10).build());
        FitCriteria all = Fitted.summed(plain, table.size());
        assertThat(all.logLik() - all.heldOut()).isCloseTo(all.k(), within(0.4 * all.k()));
        assertThat(Fitted.summed(constant, table.size()).heldOut()).isCloseTo(all.heldOut(), within(0.05));
    }

    /** A formula gives each cell its own likelihood, with the parameters of the whole design. */
    @TestFactory
    Stream<DynamicTest> everyModelsLikelihoodIsTheSumOverCells() {
        return ModelRegistry.standard().models().stream()
                .filter(ReportModel.class::isInstance)
                .map(ReportModel.class::cast)
                .map(model -> DynamicTest.dynamicTest(model.name(), () -> {
                    RandomTrials random = new RandomTrials("1", 4);
                    List<List<Trial>> cells = List.of(
                            random.colorReports(5, 1),
                            random.colorReports(5, 4),
                            random.reports(
                                    5,
                                    2,
                                    Feature.COLOR,
                                    model.has(Trait.SPANS_FEATURES) ? Feature.LOCATION : Feature.COLOR));
                    List<Trial> all = cells.stream().flatMap(List::stream).toList();
                    Values typical = Values.NONE.completed(model.parameters(Design.of(all)));
                    assertThat(cells.stream()
                                    .mapToDouble(cell -> model.likelihood(cell).at(typical))
                                    .sum())
                            .isCloseTo(model.likelihood(all).at(typical), within(1e-3));
                }));
    }
}
