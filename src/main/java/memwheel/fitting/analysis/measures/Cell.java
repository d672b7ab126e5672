package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.List;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;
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

    /** What tells it from every other cell. */
    public record Key(String id, FactorLevels condition) {}

    public Key key() {
        return new Key(id, condition);
    }

    /** Of a measure that is a number, over those of some cells that have it. */
    public static Mean mean(List<Cell> cells, Measure measure, Feature feature) {
        return Mean.of(cells, cell -> cell.observed.number(measure, feature));
    }

    /** How many trials some cells hold. */
    public static int trials(List<Cell> cells) {
        return cells.stream().mapToInt(cell -> cell.trials.size()).sum();
    }

    /** The cells of a table, by condition and then in the order of the participants. */
    public static List<Cell> of(TrialTable table, Conditions conditions) {
        List<Cell> cells = new ArrayList<>();
        Partition.sorted(
                        table.reportTrials(),
                        trial -> FactorLevels.of(trial, conditions.of().apply(trial)),
                        FactorLevels.comparator(conditions.order()))
                .forEach((condition, all) -> {
                    double least = SwapMeasures.leastCueDistance(all);
                    Partition.of(all, Trial::id)
                            .forEach((id, trials) -> cells.add(new Cell(
                                    id, condition, trials, least, MeasureSet.of(ErrorRuns.observed(trials), least))));
                });
        return cells;
    }
}
