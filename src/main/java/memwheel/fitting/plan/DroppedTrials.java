package memwheel.fitting.plan;

import memwheel.files.Wording;
import memwheel.fitting.model.Model;

/** How many trials a model's fits left out for one reason. */
public record DroppedTrials(Model model, String reason, int count) {
    public String describe() {
        return model.name() + " left out " + Wording.count(count, "trial") + ": " + reason;
    }
}
