package memwheel.fitting.inference.optimising;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.VonMises;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.TableReader;
import memwheel.testing.Fitted;
import memwheel.testing.Shared;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;

class MultiStartTest {
    private static final Intervals NONE = Intervals.NONE;

    /** One cell has a broad peak at −89.50, to which every start leads, and a narrow one at −87.65. */
    @Test
    void theEstimatesAreTheSameWithAndWithoutIntervals() {
        TrialTable table = TableReader.read(Shared.file("data/loaiza2018.csv"))
                .where(trial -> trial.id().equals("19"));
        FitRequest.Builder request =
                FitRequest.builder().models(List.of("mixture2")).by(List.of("retro_cue", "interval"));
        List<Fit> with = Fitted.fits(table, request.build());
        List<Fit> without = Fitted.fits(table, request.intervals(false).build());
        assertThat(without)
                .extracting(Fit::values)
                .isEqualTo(with.stream().map(Fit::values).toList());
        assertThat(without)
                .anyMatch(fit -> Math.abs(fit.criteria().orElseThrow().logLik() + 87.65) < 0.005);
    }

    @Test
    void noPointOfADenseGridBeatsAFitToMostlyGuesses() {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get("mixture2");

        for (int id = 0; id < 60; id++) {
            List<Trial> trials = RandomTrials.observer("p" + id, "mixture2:kappa=3,p_guess=0.75", 50, 4);
            Solution fit = new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.NONE).fit(NONE);
            assertThat(fit.criteria().orElseThrow().logLik()).as("p" + id).isGreaterThan(bestOfGrid(trials) - 0.05);
        }
    }

    /** Three starts lead to a peak that is 2.8 lower, and the fourth to one whose capacity is too large to matter. */
    @Test
    void aPeakWithBothNoiseAndALimitIsFound() {
        List<Trial> trials = TableReader.read(Shared.file("data/vandenberg2014.csv"))
                .where(trial -> trial.id().equals("E1_5"))
                .trials();
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get("variable-precision+noise+limit");
        Values known = Values.parse("test", "j1=6840,power=4,scale=20.4,kappa_response=5.55,capacity=5.89");

        assertThat(new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.NONE)
                        .fit(NONE)
                        .criteria()
                        .orElseThrow()
                        .logLik())
                .isGreaterThan(model.likelihood(trials).at(known) - 0.01);
    }

    private static double bestOfGrid(List<Trial> trials) {
        double best = Double.NEGATIVE_INFINITY;
        for (double kappa = 1e4; kappa > 0.01; kappa /= 1.25) {
            VonMises noise = VonMises.of(kappa);
            double[] densities = Recall.all(trials).stream()
                    .mapToDouble(recall -> noise.density(recall.error()))
                    .toArray();
            for (int percent = 0; percent <= 100; percent++) {
                double p = percent / 100.0;
                best = Math.max(
                        best,
                        Arrays.stream(densities)
                                .map(d -> Math.log(p * d + (1 - p) / (2 * Math.PI)))
                                .sum());
            }
        }
        return best;
    }

    /** The search walks along no share, so it cannot see this second hill, though the share's interval does. */
    @Test
    void aProfileThatMeetsHigherGroundIsReportedAndMovesNothing() {
        DifferentiableFunction hills = DifferentiableFunction.byDifferences(
                x -> Math.max(-50 * Math.pow(x[0] - 0.3, 2), 1 - 20 * Math.pow(x[0] - 0.7, 2)), (i, x) -> 1e-7);
        ParameterSpace space =
                ParameterSpace.of(List.of(Parameter.share("p", 0.3), Parameter.share("q", 0.7)), Values.NONE);
        MultiStart peaks = new MultiStart(
                new Objective(hills, space, 100),
                List.of(space.coordinates(Values.of("p", 0.3).with("q", 0.7))),
                MultiStart.TOLERANCE,
                BartlettCorrection.NONE);
        peaks.searchProfiles();
        assertThat(peaks.missed()).isFalse();
        peaks.intervalEnd(0, 1);
        assertThat(peaks.missed()).isTrue();
        assertThat(space.values(peaks.best().x()).get("p")).isCloseTo(0.3, within(1e-3));
    }

    @Test
    void theUserIsToldOfAMissedPeak() {
        TrialTable table = new TrialTable(RandomTrials.observer("1", "mixture2", 100, 4));
        Fit fit = Fitted.fits(
                        table, FitRequest.builder().models(List.of("mixture2")).build())
                .get(0);
        Solution missed = Solution.ofMaximum(
                fit.solution().cells(), List.of(), fit.criteria().orElseThrow(), true, true, point -> fit.values());
        assertThat(fit.warnings()).isEmpty();
        assertThat(new Fit(fit.job(), missed, Double.NaN).warnings())
                .singleElement()
                .asString()
                .contains("missed the best fit");
    }
}
