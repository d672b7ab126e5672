package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * One participant's reports in one condition.
 *
 * @param leastCueDistance the smallest cue distance in this condition, of any participant; NaN if there are none
 */
public record Cell(
        String id, FactorLevels condition, List<ReportTrial> trials, double leastCueDistance, MeasureSet observed) {

    /** How many trials some cells hold. */
    public static int trials(List<Cell> cells) {
        return cells.stream().mapToInt(cell -> cell.trials.size()).sum();
    }

    /** The cells of a table, by condition and then in the order of the participants. */
    public static List<Cell> of(TrialTable table, Function<Trial, Labels> groupOf, LevelOrder order) {
        List<Cell> cells = new ArrayList<>();
        Partition.sorted(
                        table.reportTrials(),
                        trial -> FactorLevels.of(trial, groupOf.apply(trial)),
                        FactorLevels.comparator(order))
                .forEach((condition, all) -> {
                    double least = SwapMeasures.leastCueDistance(all);
                    Partition.of(all, Trial::id)
                            .forEach((id, trials) -> cells.add(new Cell(
                                    id, condition, trials, least, MeasureSet.of(ErrorRuns.observed(trials), least))));
                });
        return cells;
    }
}
