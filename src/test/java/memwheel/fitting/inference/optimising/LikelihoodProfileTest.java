package memwheel.fitting.inference.optimising;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.TableReader;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.testing.Fitted;
import memwheel.testing.Shared;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short sessions whose likelihoods have two ridges. Each test names a point that the interval of γ must hold. */
class LikelihoodProfileTest {
    @Test
    void aFitWithAPerfectCueStillFindsTheRidgeOfAVagueOne() {
        assertHeld(
                "binding",
                simulate("memory-color", "binding:gamma=16", 33),
                "gamma=25,kappa_report=1.81,kappa_cue=2.46");
    }

    @Test
    void aLongStrideDoesNotFallOffTheRidgeOfTheBindingIndex() {
        assertHeld(
                "binding-index",
                simulate("binding-clinical", "binding-index:b=0.4,gamma=16", 35),
                "gamma=35,kappa_color=1.9,kappa_location=14,b=0.72");
    }

    /** The walk along γ keeps to the ridge of a perfect cue, and only that along the cue's κ finds the other. */
    @ParameterizedTest
    @ValueSource(strings = {"2", "9", "10"})
    void anIntervalHoldsWhatAnotherParametersProfileFound(String id) {
        List<Trial> trials = TableReader.read(Shared.file("data/bays2009.csv"))
                .where(trial -> trial.id().equals(id))
                .trials();
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get("binding-index");
        Solution fit = new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.NONE).fit(Intervals.PROFILE);
        Values atTheEnd = Values.of("gamma", Fitted.estimates(fit).get(0).upper());
        Solution pinned = new Fitter(model, trials, Design.of(trials), atTheEnd, Priors.NONE).fit(Intervals.NONE);

        assertThat(fit.criteria().orElseThrow().logLik()
                        - pinned.criteria().orElseThrow().logLik())
                .isBetween(1.85, 1.99);
    }

    /** The profile is −x²/2. A narrow pit lies where the first stride lands, and any start further out escapes it. */
    @Test
    void aStrideIntoAPitDoesNotEndTheInterval() {
        DifferentiableFunction pitted = DifferentiableFunction.byDifferences(
                x -> -x[0] * x[0] / 2 - (Math.abs(x[0] - 1) < 1e-5 ? 5 : 0), (i, x) -> 1e-7);
        ParameterSpace space = ParameterSpace.of(List.of(Parameter.signed("x", -10, 10, 0, 1)), Values.NONE);
        Objective objective = new Objective(pitted, space, 1);
        Maximum peak = new Maximum(new double[1], 0, new double[1], objective.firstGuess(), true);

        assertThat(new LikelihoodProfile(objective, peak, 0, 1, BartlettCorrection.NONE)
                        .end(List.of(), Optional.empty()))
                .isCloseTo(1.96, within(0.01));
    }

    private static List<Trial> simulate(String name, String observer, long seed) {
        Experiment experiment = ExperimentFile.load(name);
        List<Trial> trials = Simulation.study(experiment, ObserverModel.of(observer, experiment), 1, seed)
                .trials();
        return trials.subList(0, Math.min(100, trials.size()));
    }

    private static void assertHeld(String name, List<Trial> trials, String text) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(name);
        Values point = Values.parse("point", text);

        Solution fit = new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.NONE).fit(Intervals.PROFILE);
        assertThat(fit.criteria().orElseThrow().logLik()
                        - model.likelihood(trials).at(point))
                .isBetween(0.0, 1.5);
        assertThat(Fitted.estimates(fit).get(0).upper()).isGreaterThan(point.get("gamma"));
    }

    /** A first long stride in {@code p_swap} lands on the ridge of a flat κ, from which no line leads back. */
    @Test
    void aStrideOntoAnotherRidgeDoesNotShortenTheInterval() {
        List<Trial> trials = TableReader.read(Shared.file("data/loaiza2018.csv"))
                .where(trial -> trial.id().equals("1")
                        && trial.value("retro_cue").equals("no")
                        && trial.value("interval").equals("long"))
                .trials();
        Fit fit = Fitted.fits(
                        new TrialTable(trials),
                        FitRequest.builder().models(List.of("mixture3")).build())
                .get(0);
        Values point = Values.parse("point", "kappa=24.4,p_swap=0.84,p_guess=0,p_target=0.16");
        assertThat(fit.criteria().orElseThrow().logLik()
                        - ((LikelihoodModel) fit.model()).likelihood(trials).at(point))
                .isBetween(0.0, 1.9);
        assertThat(fit.estimate("p_swap").orElseThrow().upper()).isGreaterThan(0.84);
    }
}
