package memwheel.study;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.model.Model;
import memwheel.model.catalog.ModelRegistry;
import memwheel.model.catalog.StandardAnalysis;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/**
 * A model that is to be tried on one part of a study.
 *
 * @param singleReportsOnly it leaves trials with two reports to other models
 */
record CandidateModel(Model model, boolean singleReportsOnly) {
    /** The models of the part's plan, or else the standard ones for its kinds of trial. */
    static List<CandidateModel> of(StudyPart part, TrialTable whole, ModelRegistry registry) {
        return part.plan()
                .models()
                .map(names -> registry.getAll(names).stream()
                        .map(model -> new CandidateModel(ableTo(whole, model), false))
                        .toList())
                .orElseGet(() -> standard(part.table(), whole, registry));
    }

    /** The model, with its rules for choices if the table has any. */
    static Model ableTo(TrialTable whole, Model model) {
        return whole.choiceTrials().isEmpty() ? model : ModelRegistry.withChoices(model);
    }

    private static List<CandidateModel> standard(TrialTable table, TrialTable whole, ModelRegistry registry) {
        Set<Feature> paired = EnumSet.noneOf(Feature.class);
        int singles = 0;
        for (ReportTrial trial : table.reportTrials()) {
            if (trial.task() == Task.MEMORY && trial.responses().size() == 2) {
                paired.addAll(trial.reported());
                trial.cue().ifPresent(paired::add);
            } else if (trial.task() == Task.MEMORY) {
                singles++;
            }
        }
        Map<String, Boolean> singleOnly = new LinkedHashMap<>();
        List<ChoiceTrial> choices = table.choiceTrials();
        if (choices.stream().anyMatch(choice -> choice.comparison().isPresent())) {
            StandardAnalysis.OF_CHOICES.forEach(name -> singleOnly.put(name, true));
        } else if (singles > new LoneReports(table).slips()) {
            boolean measured = whole.quadTrials().stream().anyMatch(quad -> quad.scale() == QuadTrial.Scale.RADIANS);
            StandardAnalysis.ofOneReport(measured).forEach(name -> singleOnly.put(name, true));
        } else if (choices.stream().anyMatch(choice -> choice.changed().isPresent())) {
            singleOnly.put(StandardAnalysis.OF_LARGE_CHANGES, true);
        }
        if (!paired.isEmpty()) {
            StandardAnalysis.ofTwoReports(paired).forEach(name -> singleOnly.put(name, false));
        }
        table.quadTrials().forEach(quad -> singleOnly.put(StandardAnalysis.ofQuads(quad.scale()), false));
        if (table.trials().stream().anyMatch(trial -> trial.task() == Task.PERCEPTION)) {
            singleOnly.put(StandardAnalysis.OF_PERCEPTION, false);
        }
        return singleOnly.entrySet().stream()
                .map(name -> new CandidateModel(ableTo(whole, registry.get(name.getKey())), name.getValue()))
                .toList();
    }
}
