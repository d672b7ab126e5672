package memwheel.workflow.running;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.circular.VonMises;
import memwheel.fitting.plan.CloseItems;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import org.apache.commons.rng.UniformRandomProvider;

/** Warns before any session of conditions whose items are too close together for a fit to tell swaps. */
final class SwapWarnings {
    private static final int TRIALS = 60;

    /** The reports of a typical participant scatter by 21° of the full circle. */
    private static final double TYPICAL_ERROR = VonMises.of(8).sd();

    private SwapWarnings() {}

    /** One for each reported feature that has such conditions. */
    static List<String> of(Experiment experiment) {
        List<String> warnings = new ArrayList<>();
        for (Feature feature : Feature.NAMED) {
            List<Condition> asking = experiment.conditions().stream()
                    .filter(condition -> condition.phases().stream()
                            .flatMap(phase -> phase.asks(Question.Report.class).stream())
                            .anyMatch(report -> report.feature() == feature))
                    .toList();
            List<CloseItems> close = asking.stream()
                    .flatMap(condition -> CloseItems.among(displays(condition), feature, TYPICAL_ERROR).stream())
                    .toList();
            close.stream()
                    .max(Comparator.comparingDouble(CloseItems::offsetRadians))
                    .ifPresent(widest -> warnings.add("swaps cannot be told"
                            + (close.size() < asking.size()
                                    ? " in " + close.size() + " of the " + asking.size() + " conditions"
                                    : "")
                            + ": " + widest.why()
                            + ", as a typical participant's do; a fit will give no share of swaps there"));
        }
        return warnings;
    }

    private static List<Items> displays(Condition condition) {
        UniformRandomProvider random = Seeds.stream(0, "close items");
        return Stream.generate(() -> PlannedTrial.sample(condition, random).items())
                .limit(TRIALS)
                .toList();
    }
}
