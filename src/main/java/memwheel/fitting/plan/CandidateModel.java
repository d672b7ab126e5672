package memwheel.fitting.plan;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.QuadModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/**
 * A model that is to be tried on one part of a table.
 *
 * @param singleReportsOnly it leaves trials with two reports to other models
 * @param withFormulas it is fitted with the request's formulas
 * @param oneSetSize each set size gets parameters of its own
 */
record CandidateModel(Model model, boolean singleReportsOnly, boolean withFormulas, boolean oneSetSize) {

    /**
     * The models of the part's request, or else the standard ones for its kinds of trial. Of those, formulas leave only the ones
     * that they have something to say about. A formula for a parameter that no model has is refused.
     */
    static List<CandidateModel> of(TablePart part, TrialTable whole) {
        FitRequest request = part.request();
        List<CandidateModel> all = request.models()
                .map(names -> request.registry().getAll(names).stream()
                        .map(model -> of(ableTo(whole, model), false, part))
                        .toList())
                .orElseGet(() -> standard(part, whole));
        if (request.formulas().named().isEmpty()) {
            return all;
        }
        request.formulas()
                .checkAgainst(all.stream()
                        .flatMap(one -> FormulaSet.possibleParameters(one.model).stream())
                        .toList());
        return all.stream()
                .filter(one ->
                        request.models().isPresent() || request.formulas().concerns(one.model))
                .toList();
    }

    /** The model, with its rules for choices if the table has any. */
    static Model ableTo(TrialTable whole, Model model) {
        return whole.choiceTrials().isEmpty() ? model : ModelRegistry.withChoices(model);
    }

    /** A rival that has none of the named parameters follows the same terms, but a model that only serves the others does not. */
    static CandidateModel of(Model model, boolean singleReportsOnly, TablePart part) {
        FormulaSet formulas = part.request().formulas();
        boolean serves = (model instanceof QuadModel || model.has(Trait.PERCEPTION))
                && !part.table().trials().stream().allMatch(trial -> TrialSplitter.concerns(model, trial));
        FitRequest request = part.request();
        boolean rivalIsSplit = request.registry().getAll(request.models().orElse(List.of())).stream()
                .anyMatch(rival -> rival.has(Trait.ONE_SET_SIZE));
        return new CandidateModel(
                model,
                singleReportsOnly,
                !formulas.isPlain() && takesFormulas(model) && (!serves || formulas.concerns(model)),
                model.has(Trait.ONE_SET_SIZE) || (model.has(Trait.SPLIT_WITH_RIVALS) && rivalIsSplit));
    }

    static boolean takesFormulas(Model model) {
        return model instanceof LikelihoodModel && model.hierarchy().isEmpty();
    }

    private static List<CandidateModel> standard(TablePart part, TrialTable whole) {
        TrialTable table = part.table();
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
        if (choices.stream().anyMatch(choice -> choice.task() == Task.DISCRETE)) {
            singleOnly.put(StandardAnalysis.OF_DISCRETE_REPORTS, false);
        }
        table.quadTrials().forEach(quad -> singleOnly.put(StandardAnalysis.ofQuads(quad.scale()), false));
        if (table.trials().stream().anyMatch(trial -> trial.task() == Task.PERCEPTION)) {
            singleOnly.put(StandardAnalysis.OF_PERCEPTION, false);
        }
        return singleOnly.entrySet().stream()
                .map(name -> of(ableTo(whole, part.request().registry().get(name.getKey())), name.getValue(), part))
                .toList();
    }
}
