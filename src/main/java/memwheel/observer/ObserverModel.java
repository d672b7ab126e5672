package memwheel.observer;

import java.util.Optional;
import memwheel.circular.Seeds;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.model.catalog.ModelRegistry;
import memwheel.model.catalog.Responder;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** What a simulated participant would answer: a model's draw, or the truth. */
public final class ObserverModel {
    private final Optional<Responder> model;

    private ObserverModel(Optional<Responder> model) {
        this.model = model;
    }

    /** Reads {@code perfect} or {@code MODEL[:name=value,...]}, and refuses a model that cannot do the experiment. */
    public static ObserverModel of(String spec, Experiment experiment) {
        return of(spec, ModelRegistry.standard(), experiment);
    }

    public static ObserverModel of(String spec, ModelRegistry registry, Experiment experiment) {
        ObserverModel mind = new ObserverModel(
                spec.strip().equals("perfect") ? Optional.empty() : Optional.of(Responder.parse(spec, registry)));
        for (Condition condition : experiment.conditions()) {
            UniformRandomProvider random = Seeds.stream(0, "dry run");
            mind.answer(PlannedTrial.draw(1, 1, 1, condition, random), "", Labels.NONE, random);
        }
        return mind;
    }

    Optional<Responder> model() {
        return model;
    }

    Trial answer(PlannedTrial trial, String id, Labels origin, UniformRandomProvider random) {
        Trial truth = trial.answeredPerfectly(id, origin);
        return model.map(responder -> responder.answer(truth, random)).orElse(truth);
    }
}
