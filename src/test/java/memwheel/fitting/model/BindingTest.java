package memwheel.fitting.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import memwheel.circular.Quadrature;
import memwheel.circular.Seeds;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.population.Binding;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the whole binding density to a simulation that plays out spikes, decoding and selection item by item. */
class BindingTest {
    private static final int DRAWS = 5000;

    /** Two items of opposite colors, so that an error beyond a quarter turn is mostly a swap. */
    private static Trial twoItems(double apart) {
        ReportTrial trial =
                (ReportTrial) new RandomTrials("1", 1).colorReports(1, 2).get(0);
        Items items = trial.items()
                .with(Feature.COLOR, new double[] {0, Math.PI})
                .with(Feature.LOCATION, new double[] {0, apart});
        return new ReportTrial(
                trial.id(), trial.row(), trial.task(), items, trial.cue(), trial.responses(), trial.labels());
    }

    private static double massBeyondAQuarterTurn(LikelihoodModel model, Values p, Trial trial) {
        ToDoubleFunction<Trial> logDensity = model.logDensity(p);
        return 2
                * Quadrature.widening(1e-3, 0.2, Math.PI / 2)
                        .integrate(
                                x -> Math.exp(logDensity.applyAsDouble(RandomTrials.withErrors(trial, Math.PI - x))));
    }

    /** With 160 spikes at κ = 500 an error has an SD of 0.00354, and a swap the chance 2Φ(−2)Φ(2) ≈ 0.045. */
    @Test
    void aSharpCueSwapsCloseItems() {
        Values p = Values.parse("test", "gamma=320,kappa_report=10,kappa_cue=500");
        assertThat(massBeyondAQuarterTurn(Binding.APPROXIMATE, p, twoItems(0.01)))
                .isCloseTo(0.045, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binding", "binding-exact", "binding-index"})
    void agreesWithTheSimulationAtEveryCorner(String name) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(name);
        Trial trial = twoItems(0.01);
        UniformRandomProvider rng = Seeds.stream(1, name);
        // Exact decoding draws every spike, which is slow.
        int draws = model.equals(Binding.EXACT) ? DRAWS / 5 : DRAWS;
        for (Values p : ModelProbes.corners(model.parameters(Design.of(List.of(trial))))) {
            LikelihoodModel.Answerer answerer = model.answerer(p);
            long beyond = Stream.generate(() -> (ReportTrial) answerer.answer(trial, rng))
                    .limit(draws)
                    .filter(answered -> Math.abs(answered.error(Feature.COLOR)) > Math.PI / 2)
                    .count();
            double mass = massBeyondAQuarterTurn(model, p, trial);
            assertThat((double) beyond / draws)
                    .as("%s", p)
                    .isCloseTo(mass, within(4 * Math.sqrt(mass * (1 - mass) / draws)));
        }
    }
}
