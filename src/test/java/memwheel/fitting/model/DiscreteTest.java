package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscreteTest {
    private static final LikelihoodModel MODEL =
            (LikelihoodModel) ModelRegistry.standard().get("discrete");

    private static List<Trial> answered(String observer, int count, int setSize, int options) {
        RandomTrials random = new RandomTrials("1", 1);
        return random.answered(observer, random.discrete(count, setSize, options));
    }

    private static Values fit(List<Trial> trials) {
        return new Fitter(MODEL, trials, Design.of(trials), Values.NONE, Priors.NONE)
                .fit(Intervals.NONE)
                .values();
    }

    /** The share of choices whose place among the items' values passes a test; −1 is none. */
    private static double share(List<Trial> trials, IntPredicate place) {
        return trials.stream()
                        .mapToInt(trial ->
                                List.of(trial.value("item_values").split("\\|")).indexOf(trial.value("choice")))
                        .filter(place)
                        .count()
                / (double) trials.size();
    }

    @ParameterizedTest
    @CsvSource({"2,4", "3,9", "6,9", "8,26"})
    void estimatesAreTheClosedForm(int n, int k) {
        List<Trial> trials = answered("discrete:p_swap=0.2,p_guess=0.3", 600, n, k);
        double guess = share(trials, place -> place < 0) * k / (k - n);
        Values found = fit(trials);
        assertThat(found.get("p_guess")).isCloseTo(guess, within(1e-3));
        assertThat(found.get("p_swap"))
                .isCloseTo(share(trials, place -> place > 0) - guess * (n - 1) / k, within(1e-3));
        assertThat(found.get("p_target")).isCloseTo(share(trials, place -> place == 0) - guess / k, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "'discrete:p_swap=0.1,p_guess=0.4',0.1,0.4",
        "'mixture3:kappa=3,p_swap=0.3,p_guess=0.05',0.3,0.05",
        "'mixture2:p_guess=0.5',0,0.5",
        "'discrete:p_swap=0,p_guess=0',0,0",
        "neural,0,0.15",
        "binding-via-location,0.15,0.15"
    })
    void recoversAnObserversOwnShares(String observer, double swap, double guess) {
        Values found = fit(answered(observer, 20_000, 4, 9));
        assertThat(found.get("p_swap")).isCloseTo(swap, within(0.015));
        assertThat(found.get("p_guess")).isCloseTo(guess, within(0.015));
    }

    @ParameterizedTest
    @CsvSource({
        "red|red|blue|blue,red,0.6266667",
        "red|red|blue|blue,blue,0.2266667",
        "red|red|blue|blue,green,0.0266667",
        "red,red,0.8266667"
    })
    void itemsCanShareAValueOrBeOffTheMenu(String values, String choice, double expected) {
        // 0.5 + 0.3 × 1/3, 0.3 × 2/3, nothing and 0.5 + 0.3, each with a guess's 0.24/9.
        ChoiceTrial trial = (ChoiceTrial) RandomTrials.labelled(answered("discrete", 1, 4, 9), "item_values", values)
                .get(0);
        Values p = Values.of("p_target", 0.5).with("p_swap", 0.3).with("p_guess", 0.24);
        assertThat(Math.exp(MODEL.logDensity(p).applyAsDouble(trial.answered(choice, Optional.empty()))))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void aMenuOfOnlyTheItemsHasNoShareOfSwaps() {
        List<Trial> trials = answered("discrete:p_swap=0.3,p_guess=0", 2000, 4, 4);
        assertThat(share(trials, place -> place > 0)).isCloseTo(0.3, within(0.03));
        Values found = fit(trials);
        assertThat(found.names()).containsExactlyInAnyOrder("p_guess", "p_target");
        assertThat(found.get("p_guess")).isCloseTo(share(trials, place -> place > 0) * 4 / 3, within(1e-3));
        assertThat(MODEL.attributions(trials, found)).isEmpty();
    }
}
