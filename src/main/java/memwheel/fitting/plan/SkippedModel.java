package memwheel.fitting.plan;

import java.util.List;
import memwheel.fitting.model.Model;

/**
 * A model that was not fitted, and why.
 *
 * @param units where it was skipped; empty if it was fitted nowhere
 */
public record SkippedModel(Model model, String reason, List<FitUnit> units) {
    public String describe() {
        return model.name() + " was skipped" + (units.isEmpty() ? "" : " for " + FitUnit.describe(units)) + ": "
                + reason;
    }
}
