package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import memwheel.circular.Seeds;
import memwheel.circular.VonMises;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.plan.FitRequest;
import memwheel.testing.Fitted;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** A model from outside the registry's package gets an observer, a fit, intervals and a comparison. */
class OwnModelTest {
    static final class Biased implements ReportModel {
        @Override
        public ModelDescription about() {
            return new ModelDescription(
                    "biased", "Biased recall", "Errors are von Mises about a constant bias.", "Our lab");
        }

        @Override
        public List<Parameter> parameters(Design design) {
            return List.of(Parameter.concentration("kappa", 8), Parameter.between("bias", -1, 1, 0));
        }

        @Override
        public Density density(Values p) {
            VonMises noise = VonMises.of(p.get("kappa"));
            return recall -> noise.logDensity(recall.error() - p.get("bias"));
        }

        @Override
        public Simulator simulator(Values p) {
            VonMises noise = VonMises.of(p.get("kappa"));
            return (recall, rng) -> p.get("bias") + noise.sample(rng);
        }
    }

    @Test
    void isFittedLikeAnyOther() {
        ModelRegistry registry = ModelRegistry.standard().with(new Biased());
        Responder observer = Responder.parse("biased:bias=0.3", registry);
        UniformRandomProvider rng = Seeds.stream(1);
        List<Trial> trials = new RandomTrials("1", 1)
                .colorReports(200, 3).stream()
                        .map(trial -> observer.answer(trial, rng))
                        .toList();

        FitResult result = Fitted.of(
                new TrialTable(trials),
                FitRequest.builder()
                        .registry(registry)
                        .models(List.of("mixture2", "biased"))
                        .build());

        Fit best = result.leading().get(0);
        Estimate bias = best.estimate("bias").orElseThrow();
        assertThat(bias.lower()).isBetween(0.2, 0.3);
        assertThat(bias.upper()).isBetween(0.3, 0.4);
        assertThat(best.simulate(3, rng)).hasSize(600);
        assertThat(ModelRegistry.standard().names()).doesNotContain("biased");
    }
}
