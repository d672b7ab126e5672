package memwheel.model;

import java.util.Optional;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;

/** Whether a trial has what a model's kind and traits ask for. */
public final class Requirements {
    private Requirements() {}

    /** Whether the trial is of the kind that the model describes: a choice, two reports or any reports. */
    public static boolean suits(Model model, Trial trial) {
        if (trial instanceof ReportTrial report) {
            return model instanceof DualReportModel ? report.responses().size() == 2 : !(model instanceof ChoiceModel);
        }
        return model instanceof ChoiceModel;
    }

    /** The kind of trial that the model describes, in words. */
    public static String kindOfTrial(Model model) {
        if (model instanceof ChoiceModel) {
            return "quad trials";
        } else if (model instanceof DualReportModel) {
            return "trials with two reports";
        }
        return model.has(Trait.PERCEPTION) ? "perception trials" : "memory trials";
    }

    /** What a trial of the right kind lacks. */
    public static Optional<String> lack(Model model, Trial trial) {
        if (trial instanceof QuadTrial) {
            return Optional.empty();
        }
        ReportTrial report = (ReportTrial) trial;
        if (model.has(Trait.NON_TARGETS)) {
            for (Response response : report.responses()) {
                if (!report.items().hasAll(response.feature())) {
                    return Optional.of("no non-targets");
                }
            }
        }
        boolean cued = report.cue().isPresent()
                && report.items().hasAll(report.cue().get())
                && report.response(report.cue().get()).isEmpty();
        return model.has(Trait.CUE_FEATURES) && !cued ? Optional.of("no cue features") : Optional.empty();
    }
}
