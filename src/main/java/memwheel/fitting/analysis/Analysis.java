package memwheel.fitting.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.analysis.group.GroupTest;
import memwheel.fitting.analysis.group.GroupTests;
import memwheel.fitting.analysis.group.ModelRanking;
import memwheel.fitting.analysis.group.Reliability;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The model-free measures of a study, and the statistics of its group. */
public record Analysis(
        List<Cell> cells,
        List<ChoiceCell> choices,
        List<Variable> variables,
        List<ModelRanking> rankings,
        List<GroupTest> tests,
        List<Anova> anovas,
        List<Correlation> correlations) {

    /**
     * Analyses the trials that a study was fitted to.
     *
     * @param cells those of the table, in the groups of the study
     * @param correlate lists of names, each x, y and any variables to partial out, beyond the standard ones
     */
    public static Analysis of(TrialTable table, List<Cell> cells, StudyResult study, List<List<String>> correlate) {
        List<ChoiceCell> choices = ChoiceCell.of(table, study.groups(), study.order());
        List<Variable> variables = new ArrayList<>(Variable.ofChoices(choices));
        variables.addAll(Variable.of(cells, study));
        List<Variable> named = new ArrayList<>(variables);
        for (String name : correlate.stream().flatMap(List::stream).toList()) {
            if (named.stream().map(Variable::name).noneMatch(name::equals)) {
                named.add(column(name, table, variables));
            }
        }
        List<Correlation> correlations = new ArrayList<>();
        List<List<String>> standard = StandardAnalysis.correlations(
                variables.stream().map(Variable::name).toList());
        Stream.concat(standard.stream(), correlate.stream()).distinct().forEach(names -> {
            List<Correlation> its = Correlation.among(names, named);
            correlations.addAll(its);
            correlations.addAll(standard.contains(names) ? Correlation.pooled(its) : List.of());
        });
        return new Analysis(
                cells,
                choices,
                variables,
                ModelRanking.of(study.comparisons()),
                GroupTests.of(variables, cells, FormulaEffects.of(study.outcomes())),
                GroupTests.anovas(variables, study.order()),
                correlations);
    }

    /** This analysis with the reliabilities of its correlations, from refits of the models that they involve. */
    public Analysis withReliabilities(TrialTable table, StudyResult study, FitRequest request, int resamples) {
        List<String> models = correlations.stream()
                .flatMap(correlation ->
                        Stream.of(correlation.x().model(), correlation.y().model()))
                .filter(model -> !model.isEmpty())
                .distinct()
                .toList();
        Reliability reliability =
                new Reliability(table, study.groups(), request.estimatesOf(models), resamples, request.progress());
        List<Correlation> corrected = correlations.stream()
                .map(one -> one.withReliabilities(reliability::of))
                .toList();
        return new Analysis(cells, choices, variables, rankings, tests, anovas, corrected);
    }

    /** A column of numbers, such as age, as each participant's mean. */
    private static Variable column(String name, TrialTable table, List<Variable> known) {
        if (!table.labelNames().contains(name)) {
            List<String> names = Stream.concat(known.stream().map(Variable::name), table.labelNames().stream())
                    .distinct()
                    .toList();
            throw new InputException(
                    "--correlate " + name,
                    "this is no measure, fitted parameter or column",
                    Spelling.suggest(name, names));
        }
        try {
            return new Variable(
                    name,
                    Labels.NONE,
                    table.trials().stream()
                            .filter(trial -> !trial.value(name).isEmpty())
                            .collect(Collectors.groupingBy(
                                    Trial::id,
                                    LinkedHashMap::new,
                                    Collectors.averagingDouble(t -> Double.parseDouble(t.value(name))))));
        } catch (NumberFormatException e) {
            throw new InputException("--correlate " + name, "this column holds text", "choose a column of numbers", e);
        }
    }
}
