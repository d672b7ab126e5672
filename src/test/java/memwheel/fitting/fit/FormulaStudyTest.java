package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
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

    private static Uncertain effect(FormulaFit fit, String parameter, String term) {
        return fit.effects().stream()
                .filter(one -> one.parameter().equals(parameter) && one.term().equals(term))
                .findFirst()
                .orElseThrow()
                .value();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cued", "0 + cued", "log(load)"})
    void aFormulaForEveryParameterIsAFitToEachCell(String terms) {
        TrialTable table = cued(1, 150);
        List<Fit> apart = StudyFitter.fit(
                        table, request("mixture2").by(List.of("cued")).build())
                .fits();
        FormulaFit fit = StudyFitter.fit(
                        table,
                        request("mixture2")
                                .formula("kappa + p_guess ~ " + terms)
                                .build())
                .formulaFits()
                .get(0);
        assertThat(fit.maximum().orElseThrow().logLik())
                .isCloseTo(Fit.summed(apart, 300).logLik(), within(1e-3));
        assertThat(fit.cells().stream()
                        .filter(cell -> cell.parameter().equals("kappa"))
                        .mapToDouble(cell -> cell.value().estimate())
                        .toArray())
                .containsExactly(
                        apart.stream()
                                .mapToDouble(one -> one.values().get("kappa"))
                                .toArray(),
                        within(0.02));

        FormulaFit without = StudyFitter.fit(
                        table, request("mixture2").formula("kappa ~ " + terms).build())
                .formulaFits()
                .get(0);
        TermTest test = fit.tests().get(1);
        assertThat(test.chiSquared())
                .isCloseTo(
                        2
                                * (fit.maximum().orElseThrow().logLik()
                                        - without.maximum().orElseThrow().logLik()),
                        within(0.01));
        assertThat(test.p()).isCloseTo(2 * Normal.cdf(-Math.sqrt(test.chiSquared())), within(1e-9));
        assertThat(without.estimates()).extracting(Estimate::name).containsExactly("p_guess");
    }

    @Test
    void aSlopeIsPerUnitAndItsInterceptIsAtZero() {
        FormulaFit fit = StudyFitter.fit(
                        cued(1, 150),
                        request("mixture2").formula("p_guess ~ load").build())
                .formulaFits()
                .get(0);
        assertThat(fit.cells())
                .filteredOn(cell -> cell.parameter().equals("p_guess"))
                .hasSize(2)
                .allSatisfy(cell -> assertThat(cell.linkEstimate())
                        .isCloseTo(
                                effect(fit, "p_guess", "Intercept").estimate()
                                        + effect(fit, "p_guess", "load").estimate()
                                                * Double.parseDouble(cell.cell().get("load")),
                                within(1e-9)));
    }

    @Test
    void declaredLevelsTurnTheSignAndAMisspeltOneIsRefused() {
        Function<String, Double> effect = levels -> effect(
                        StudyFitter.fit(
                                        cued(1, 100),
                                        request("mixture2")
                                                .formula("p_guess ~ cued")
                                                .levels(LevelOrder.parse(levels))
                                                .build())
                                .formulaFits()
                                .get(0),
                        "p_guess",
                        "cued")
                .estimate();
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
        StudyResult result = StudyFitter.fit(
                new TrialTable(trials),
                request("mixture2+bias")
                        .formula("bias ~ 0 + dog(previous_target)")
                        .build());
        FormulaFit fit = result.formulaFits().get(0);
        assertThat(effect(fit, "bias", "dog(previous_target)").estimate()).isCloseTo(0.15, within(0.03));
        assertThat(effect(fit, "bias", "width(previous_target)").estimate()).isCloseTo(0.6, within(0.12));
        assertThat(fit.tests().get(0).df()).isEqualTo(2);
        assertThat(result.dropped())
                .extracting(DroppedTrials::describe)
                .containsExactly("mixture2+bias left out 1 trial: no value of previous_target");
    }

    @Test
    void aParticipantWhoLacksACellIsSkippedWithTheReason() {
        TrialTable table = cued(2, 40)
                .where(trial -> trial.id().equals("1") || trial.value("cued").equals("no"));
        StudyResult result = StudyFitter.fit(
                table, request("mixture2").formula("p_guess ~ cued").build());
        assertThat(result.formulaFits()).extracting(FormulaFit::id).containsExactly("1");
        assertThat(result.skipped().get(0).reason()).contains("no trial has cued yes");
    }

    @Test
    void aHierarchicalFitFindsTheEffectWhateverTheThreads() {
        IntFunction<FormulaFit> fit = threads -> StudyFitter.fit(
                        cued(8, 80),
                        request("mixture2")
                                .formula("kappa + p_guess ~ cued + (1 | id)")
                                .draws(200)
                                .threads(threads)
                                .build())
                .formulaFits()
                .get(0);
        FormulaFit found = fit.apply(1);
        assertThat(found.effects()).isEqualTo(fit.apply(3).effects());
        Uncertain cue = effect(found, "p_guess", "cued");
        assertThat((Link.LOGIT.apply(0.1) - Link.LOGIT.apply(0.4)) / Math.sqrt(2))
                .isBetween(cue.lower(), cue.upper());
        assertThat(found.test("p_guess", "cued").orElseThrow().bf10()).isGreaterThan(100);
        assertThat(found.test("kappa", "cued").orElseThrow().bf10()).isLessThan(1);
        assertThat(found.sampled().orElseThrow().tableError().orElseThrow()).isBetween(1e-6, 0.15);
    }

    @Test
    void swapsAtSetSizeOneAreSaidToMeanNothing() {
        assertThat(StudyFitter.fit(
                                new TrialTable(RandomTrials.observer("1", "mixture3", 60, 1, 4)),
                                request("mixture3").formula("p_swap ~ set_size").build())
                        .formulaFits()
                        .get(0)
                        .warnings())
                .anyMatch(warning -> warning.startsWith("p_swap has no effect at set size 1"));
    }

    @Test
    void aPriorThatAppliesToNothingIsRefused() {
        assertThatThrownBy(() -> StudyFitter.fit(
                        cued(3, 20),
                        request("mixture2")
                                .formula("kappa ~ cued + (1 | id)")
                                .prior("kappa:cue ~ normal(0, 1)")
                                .build()))
                .hasMessageContaining("did you mean 'kappa:cued'?");
        assertThatThrownBy(() -> StudyFitter.fit(
                        cued(3, 20),
                        request("mixture2")
                                .formula("kappa ~ cued")
                                .prior("kappa ~ normal(0, 1)")
                                .build()))
                .hasMessageContaining("only a hierarchical fit");
        assertThatThrownBy(() -> StudyFitter.fit(
                        cued(3, 20), request("mixture2").formula("kapa ~ cued").build()))
                .hasMessageContaining("did you mean 'kappa'?");
    }

    /** Leaving out one trial at a time costs about one unit of log-likelihood for each parameter (Stone 1977). */
    @Test
    void crossValidationChargesWhatAicDoesWithOrWithoutAFormula() {
        TrialTable table = cued(6, 100);
        List<Fit> plain = StudyFitter.fit(
                        table, request("mixture2").folds(10).intervals(false).build())
                .fits();
        List<FormulaFit> constant = StudyFitter.fit(
                        table,
                        request("mixture2").formula("kappa ~ 1").folds(10).build())
                .formulaFits();
        FitCriteria all = Fit.summed(plain, table.size());
        assertThat(all.logLik() - all.heldOut()).isCloseTo(all.k(), within(0.4 * all.k()));
        assertThat(Fit.summed(constant, table.size()).heldOut()).isCloseTo(all.heldOut(), within(0.05));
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
