package memwheel.fitting.analysis;

import java.util.List;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.ErrorTests;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.SystematicError;
import memwheel.fitting.plan.Conditions;
import memwheel.trials.TrialTable;

/**
 * What the trials show before any model is asked. It needs no fit, and so can be worked out beside the fits.
 *
 * @param times the mean response times, and the scores of side tasks
 * @param effects on the errors themselves, on times and on side tasks
 */
public record Observed(
        List<Cell> cells,
        List<ChoiceCell> choices,
        List<Variable> measures,
        List<Variable> times,
        List<EffectTable> effects,
        List<SystematicError> systematicErrors) {
    public static Observed of(TrialTable table, Conditions conditions) {
        List<Cell> cells = Cell.of(table, conditions);
        List<ChoiceCell> choices = ChoiceCell.of(table, conditions);
        List<EffectTable> effects = ErrorTests.of(table, conditions);
        return new Observed(
                cells,
                choices,
                Variable.ofMeasures(cells, choices),
                effects.stream()
                        .filter(EffectTable::isSecondary)
                        .flatMap(one -> one.cells().values().stream())
                        .toList(),
                effects,
                SystematicError.in(table.reportTrials()));
    }

    /** One participant's part. Their own trials are then the sample of each test. */
    Observed only(String id, TrialTable own, Conditions conditions) {
        return new Observed(
                cells.stream().filter(cell -> cell.id().equals(id)).toList(),
                choices.stream().filter(cell -> cell.id().equals(id)).toList(),
                measures.stream().flatMap(one -> one.only(id).stream()).toList(),
                times.stream().flatMap(one -> one.only(id).stream()).toList(),
                ErrorTests.of(own, conditions),
                SystematicError.in(own.reportTrials()));
    }
}
