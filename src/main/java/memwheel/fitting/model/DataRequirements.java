package memwheel.fitting.model;

import java.util.Optional;
import java.util.Set;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** Whether a trial has what a model's kind and traits ask for. */
public final class DataRequirements {
    private DataRequirements() {}

    /** Whether the trial is of the kind that the model describes: a choice, two reports or any reports. */
    public static boolean suits(Model model, Trial trial) {
        if (model instanceof ChoiceModel ofTask) {
            return trial.task() == ofTask.task();
        } else if (trial instanceof ReportTrial report) {
            return !(model instanceof DualReportModel) || report.responses().size() == 2;
        }
        return model.has(Trait.CHOOSES) && !trial.task().options().isEmpty();
    }

    /** The kind of trial that the model describes, in words. */
    public static String kindOfTrial(Model model) {
        if (model instanceof ChoiceModel ofTask) {
            return ofTask.task().label() + " trials";
        } else if (model instanceof DualReportModel) {
            return "trials with two reports";
        }
        return model.has(Trait.PERCEPTION) ? "perception trials" : "memory trials";
    }

    /** What a trial of the right kind lacks for a model with these traits. */
    public static Optional<String> lack(Set<Trait> traits, Trial trial) {
        if (trial instanceof QuadTrial) {
            return Optional.empty();
        } else if (trial instanceof ChoiceTrial choice) {
            if (choice.choice().isEmpty()) {
                return Optional.of("no answer");
            }
            return trial.task() == Task.DISCRETE
                    ? Optional.of("no options or item_values")
                            .filter(any -> DiscreteReport.of(trial).isEmpty())
                    : choice.asReport()
                            .map(report -> lack(traits, report))
                            .orElse(Optional.of("no " + trial.task().comparisonColumn()));
        }
        ReportTrial report = (ReportTrial) trial;
        if (traits.contains(Trait.NON_TARGETS) && !report.reported().stream().allMatch(report.items()::hasAll)) {
            return Optional.of("no non-targets");
        }
        return traits.contains(Trait.CUE_FEATURES) && !isCued(report)
                ? Optional.of("no cue features")
                : Optional.empty();
    }

    private static boolean isCued(ReportTrial report) {
        return report.cue().isPresent()
                && report.items().hasAll(report.cue().get())
                && report.response(report.cue().get()).isEmpty();
    }
}
