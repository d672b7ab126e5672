package memwheel.study;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import memwheel.model.Model;
import memwheel.model.catalog.ModelRegistry;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * A model that is to be tried.
 *
 * @param singleReportsOnly it leaves trials with two reports to other models
 */
record CandidateModel(Model model, boolean singleReportsOnly) {
    /** The models that were asked for, or else the standard ones for the kinds of trial in the table. */
    static List<CandidateModel> chosen(TrialTable table, FitRequest request) {
        ModelRegistry registry = request.registry();
        if (request.models().isEmpty()) {
            return standard(table).stream()
                    .map(name -> new CandidateModel(
                            registry.get(name), !name.equals("mixture3") && !name.equals("perceptual")))
                    .toList();
        }
        return request.models().stream()
                .map(registry::get)
                .distinct()
                .map(model -> new CandidateModel(model, false))
                .toList();
    }

    private static List<String> standard(TrialTable table) {
        Set<Task> tasks = EnumSet.noneOf(Task.class);
        Set<QuadTrial.Scale> scales = EnumSet.noneOf(QuadTrial.Scale.class);
        Set<Feature> hubs = EnumSet.noneOf(Feature.class);
        int singles = 0;
        for (Trial trial : table.trials()) {
            tasks.add(trial.task());
            if (trial instanceof QuadTrial quad) {
                scales.add(quad.scale());
            } else if (trial instanceof ReportTrial report && report.task() == Task.MEMORY) {
                singles += report.responses().size() == 2 ? 0 : 1;
                if (report.responses().size() == 2) {
                    hubs.addAll(report.reported());
                    report.cue().ifPresent(hubs::add);
                }
            }
        }
        boolean single = singles > (hubs.isEmpty() ? 0 : new LoneReports(table).slips());
        List<String> names = new ArrayList<>();
        if (single) {
            names.addAll(List.of("mixture2", "mixture3", "neural", "binding", "tcc-synthetic"));
            // With quad trials the table holds Tomić and Bays's design, and gets the whole of their comparison.
            names.addAll(
                    scales.contains(QuadTrial.Scale.RADIANS) ? List.of("tcc-empirical", "tcc-vonmises") : List.of());
        }
        if (!hubs.isEmpty()) {
            names.addAll(single ? List.of("joint2", "joint3") : List.of("mixture3", "joint2", "joint3"));
            Feature.NAMED.stream().filter(hubs::contains).forEach(hub -> names.add("binding-via-" + hub.label()));
        }
        scales.forEach(scale -> names.add(scale == QuadTrial.Scale.LEVELS ? "mlds-scale" : "mlds"));
        if (tasks.contains(Task.PERCEPTION)) {
            names.add("perceptual");
        }
        return names;
    }
}
