package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import memwheel.circular.CircularStatistics;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.Responder;
import memwheel.trials.Feature;
import memwheel.trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivedTest {
    private final List<Trial> dual =
            new RandomTrials("1", 1).reports(1, 4, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION);

    @Test
    void jointExpectationsFollowBrownsEquations() {
        String spec = "joint2:p_tt=0.5,p_tu=0.2,p_ut=0.1,p_uu=0.2";
        assertThat(derived(spec, dual, "p_target_color")).isCloseTo(0.7, within(1e-12));
        assertThat(derived(spec, dual, "p_tu_independent")).isCloseTo(0.7 * 0.4, within(1e-12));
        assertThat(derived(spec, dual, "p_tt_correlated")).isCloseTo(0.65, within(1e-12));
        assertThat(derived(spec, dual, "p_ut_correlated")).isZero();
        assertThat(derived(spec, dual, "phi_squared")).isCloseTo(0.08 * 0.08 / (0.7 * 0.3 * 0.6 * 0.4), within(1e-12));
    }

    @Test
    void independentSwapsAgreeOneTimeInM() {
        String spec = "joint3:p_tt=0.5,p_nns=0.2,p_nt=0.3";
        assertThat(derived(spec, dual, "p_nns_independent")).isCloseTo(0.5 * 0.2 / 3, within(1e-12));
        assertThat(derived(spec, dual, "p_nnd_independent")).isCloseTo(0.5 * 0.2 * 2 / 3, within(1e-12));
        assertThat(derived(spec, dual, "p_nns_correlated")).isCloseTo(0.35, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"neural", "neural-exact"})
    void decodingSdIsThatOfSimulatedErrors(String model) {
        String spec = model + ":gamma=9,kappa=2";
        List<Trial> trials = RandomTrials.observer("1", spec, 40_000, 3);
        double sd = CircularStatistics.sd(
                Recall.all(trials).stream().mapToDouble(Recall::error).toArray());
        assertThat(derived(spec, trials.subList(0, 1), "decoding_sd")).isCloseTo(sd, within(0.01));
    }

    @Test
    void theTuningCurveIsAtHalfItsPeakAtHalfItsWidth() {
        List<Trial> trials = new RandomTrials("1", 1).colorReports(1, 3);
        double width = derived("neural:kappa=2", trials, "width");
        assertThat(Math.exp(2 * (Math.cos(width / 2) - 1))).isCloseTo(0.5, within(1e-12));
        assertThat(derived("neural:kappa=0.34", trials, "width")).isNaN();
        // I₀(2) = 2.2795853, from Abramowitz and Stegun's table 9.11.
        assertThat(derived("neural:gamma=10,kappa=2", trials, "r_max"))
                .isCloseTo(10 * Math.exp(2) / 2.2795853, within(1e-5));
    }

    private static double derived(String spec, List<Trial> trials, String name) {
        Responder responder = Responder.parse(spec);
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(responder.modelName());
        return model.derived(responder.truth(trials), Design.of(trials)).stream()
                .filter(derived -> derived.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
