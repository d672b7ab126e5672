package memwheel.fitting.formula;

import java.util.List;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * Some trials as a set of formulas sees them.
 *
 * @param columns those of the formulas' terms
 * @param points each trial's values in those
 * @param between the columns that differ only between participants, unless the fit is hierarchical
 */
record CodedTrials(
        FormulaSet formulas,
        List<Trial> trials,
        List<String> columns,
        List<String> groupingColumns,
        List<Labels> points,
        List<Labels> distinct,
        List<String> between) {

    static CodedTrials of(FormulaSet formulas, List<Trial> trials) {
        TrialTable table = new TrialTable(trials);
        List<String> columns = formulas.columns(table);
        List<Labels> points =
                trials.stream().map(trial -> Covariates.values(trial, columns)).toList();
        return new CodedTrials(
                formulas,
                trials,
                columns,
                formulas.groupingColumns(table),
                points,
                points.stream().distinct().toList(),
                columns.stream()
                        .filter(column -> !formulas.isHierarchical()
                                && !Covariates.variesWithin(List.of(GroupingFactor.ID), column, trials))
                        .toList());
    }

    /** That of a bracket. Refuses one whose terms do not vary within its levels. */
    GroupingFactor group(Formula formula, Formula.Varying part) {
        GroupingFactor group = GroupingFactor.of(
                part.group().stream()
                        .map(name -> formula.column(name, groupingColumns))
                        .toList(),
                trials,
                formulas.levels());
        part.terms().terms().stream()
                .flatMap(term -> term.columns().stream())
                .map(name -> formula.column(name, columns))
                .distinct()
                .filter(column -> !Covariates.variesWithin(group.columns(), column, trials))
                .findFirst()
                .ifPresent(column -> {
                    throw formula.fault(
                            column + " does not change within any of the " + group.plural()
                                    + ", so none has an effect of it",
                            "keep it outside the brackets ( | " + group.name() + ")");
                });
        return group;
    }
}
