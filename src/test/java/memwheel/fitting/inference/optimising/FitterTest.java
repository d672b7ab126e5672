package memwheel.fitting.inference.optimising;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import memwheel.circular.VonMises;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
    private static final Intervals NONE = Intervals.NONE;
    private static final Intervals PROFILE = Intervals.PROFILE;

    @Test
    void findsAMaximumThatIsKnownInClosedForm() {
        List<Trial> trials = RandomTrials.observer("1", "perceptual:sd=0.2", 500, 1);
        double meanSquare = Recall.all(trials).stream()
                .mapToDouble(r -> r.error() * r.error())
                .average()
                .orElseThrow();
        Solution fit = fit("perceptual", trials, Values.NONE, NONE);
        assertThat(fit.values().get("sd")).isCloseTo(Math.sqrt(meanSquare), withinPercentage(0.01));
        assertThat(fit.criteria().orElseThrow().logLik())
                .isCloseTo(-250 * (Math.log(2 * Math.PI * meanSquare) + 1), within(1e-5));
    }

    @Test
    void criteriaFollowTheirDefinitions() {
        FitCriteria criteria = new FitCriteria(20, 3, -10);
        assertThat(criteria.aic()).isEqualTo(26);
        assertThat(criteria.aicc()).isEqualTo(27.5);
        assertThat(criteria.bic()).isCloseTo(28.9872, within(1e-4));
        assertThat(new FitCriteria(4, 3, -10).aicc()).isNaN();
    }

    /** The check is a full search with the parameter fixed, which shares none of the profile's short cuts. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mixture3",
                "joint3",
                "neural",
                "binding",
                "binding-via-color",
                "tcc-synthetic",
                "slots-averaging",
                "imm"
            })
    void theLikelihoodHasFallenByTheCriticalAmountAtEachEndOfAnInterval(String model) {
        RandomTrials random = new RandomTrials("1", 5);
        List<Trial> trials = random.answered(
                model,
                model.startsWith("joint") || model.contains("via")
                        ? random.reports(120, 4, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION)
                        : model.equals("mixture3") ? random.colorReports(150, 4) : random.colorReports(100, 2, 5));
        Values given = Values.of("perceptual_sd", 0.103);
        Solution best = fit(model, trials, given, PROFILE);
        for (Estimate estimate : Fitted.estimates(best)) {
            for (double end : estimate.role() == Estimate.Role.FREE
                    ? List.of(estimate.lower(), estimate.upper())
                    : List.<Double>of()) {
                Solution pinned = fit(model, trials, given.with(estimate.name(), end), NONE);
                double fall = best.criteria().orElseThrow().logLik()
                        - pinned.criteria().orElseThrow().logLik();
                boolean isBound = end == (float) end || end == 1e-4 || end == 0.001 || end == 0.01;
                assertThat(fall).as("%s at %s", estimate, end).isBetween(isBound ? -0.01 : 1.85, 1.99);
            }
        }
    }

    @Test
    void profileIntervalsCoverTheTruthNineteenTimesInTwenty() {
        Values truth = Values.parse("truth", "kappa=8,p_swap=0.2,p_guess=0.25");
        int repeats = 400;
        int covered = 0;
        for (int id = 0; id < repeats; id++) {
            Solution fit =
                    fit("mixture3", RandomTrials.observer("p" + id, "mixture3:" + truth, 200, 4), Values.NONE, PROFILE);
            for (String name : truth.names()) {
                Estimate estimate = estimate(fit, name);
                covered += estimate.lower() <= truth.get(name) && truth.get(name) <= estimate.upper() ? 1 : 0;
            }
        }
        assertThat(covered / (3.0 * repeats)).isBetween(0.925, 0.975);
    }

    @Test
    void bootstrapAgreesWithTheProfileAndCoversDerivedQuantities() {
        List<Trial> trials = RandomTrials.observer("1", "mixture2", 1000, 4);
        Solution profiled = fit("mixture2", trials, Values.NONE, PROFILE);
        Solution resampled = fit("mixture2", trials, Values.NONE, new Intervals.Bootstrap(400, 1, Workers.SERIAL));
        for (String name : List.of("kappa", "p_guess", "sd")) {
            assertThat(estimate(resampled, name).lower())
                    .isCloseTo(estimate(profiled, name).lower(), withinPercentage(5));
            assertThat(estimate(resampled, name).upper())
                    .isCloseTo(estimate(profiled, name).upper(), withinPercentage(5));
        }
        assertThat(estimate(profiled, "sd").lower())
                .isEqualTo(VonMises.of(estimate(profiled, "kappa").upper()).sd());
    }

    @Test
    void fixingAShareLeavesTheOthersToFillTheRest() {
        List<Trial> trials = RandomTrials.observer("1", "mixture3", 300, 4);
        Solution fit = fit("mixture3", trials, Values.of("p_guess", 0.4), PROFILE);
        assertThat(fit.criteria().orElseThrow().k()).isEqualTo(2);
        assertThat(fit.values().get("p_swap") + fit.values().get("p_target")).isCloseTo(0.6, within(1e-12));
        assertThat(estimate(fit, "p_guess")).isEqualTo(Estimate.of("p_guess", Estimate.Role.FIXED, 0.4));
    }

    @Test
    void aFixedValueMayLieOutsideTheBoundsOfASearch() {
        List<Trial> trials = RandomTrials.observer("1", "mixture2", 50, 4);
        Solution fit = fit("mixture2", trials, Values.of("kappa", 0).with("p_guess", 0.5), PROFILE);
        assertThat(fit.criteria().orElseThrow().k()).isZero();
        assertThat(fit.criteria().orElseThrow().logLik()).isCloseTo(-50 * Math.log(2 * Math.PI), within(1e-9));
    }

    @Test
    void aMaximumOnACornerIsFoundAndCountsAsConverged() {
        List<Trial> trials = RandomTrials.observer("1", "slots:capacity=2", 150, 2, 6);
        Solution fit = fit("slots", trials, Values.NONE, NONE);
        for (int tenths = 10; tenths < 40; tenths++) {
            double other = fit("slots", trials, Values.of("capacity", tenths / 10.0), NONE)
                    .criteria()
                    .orElseThrow()
                    .logLik();
            assertThat(fit.criteria().orElseThrow().logLik()).isGreaterThan(other - 1e-5);
        }
        assertThat(fit.converged()).isTrue();
    }

    @Test
    void aParameterThatTheDataDoNotLimitEndsOnItsBoundAndPriorsPullItIn() {
        RandomTrials random = new RandomTrials("1", 2);
        List<Trial> trials =
                new ArrayList<>(random.answered("mixture2:kappa=20,p_guess=0", random.colorReports(32, 3)));
        Solution free = fit("binding", trials, Values.NONE, NONE);
        assertThat(Fitted.estimates(free)).anyMatch(Estimate::atBound);

        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get("binding");

        Solution steadied = new Fitter(model, trials, Design.of(trials), Values.NONE, Priors.CLINICAL).fit(NONE);
        assertThat(Fitted.estimates(steadied)).noneMatch(Estimate::atBound);
        assertThat(steadied.values().get("gamma")).isLessThan(60);
        assertThat(steadied.criteria().orElseThrow().logLik())
                .isLessThan(free.criteria().orElseThrow().logLik())
                .isCloseTo(model.likelihood(trials).at(steadied.values()), within(1e-9));
    }

    @Test
    void impossibleDataAreNotCalledConverged() {
        List<Trial> guesses = new RandomTrials("1", 1).colorReports(20, 1);
        // So far outside the bounds, the chance of no spikes is 0 to a double, and nothing else explains a guess.
        Solution fit = fit("neural", guesses, Values.of("gamma", 2000).with("kappa", 1e5), PROFILE);
        assertThat(fit.criteria().orElseThrow().logLik()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(fit.converged()).isFalse();
    }

    private static Solution fit(String model, List<Trial> trials, Values fixed, Intervals intervals) {

        return new Fitter(
                        (LikelihoodModel) ModelRegistry.standard().get(model),
                        trials,
                        Design.of(trials),
                        fixed,
                        Priors.NONE)
                .fit(intervals);
    }

    private static Estimate estimate(Solution fit, String name) {
        return Fitted.estimates(fit).stream()
                .filter(e -> e.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
