package memwheel.analysis.measures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.trials.Labels;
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

    /** The cells of a table, by condition and then in the order of the participants. */
    public static List<Cell> of(TrialTable table, Function<Trial, Labels> groupOf, MeasureDetail detail) {
        Map<FactorLevels, Map<String, List<ReportTrial>>> groups = new TreeMap<>(table.reportTrials().stream()
                .collect(Collectors.groupingBy(
                        trial -> FactorLevels.of(trial, groupOf.apply(trial)),
                        Collectors.groupingBy(Trial::id, LinkedHashMap::new, Collectors.toList()))));
        List<Cell> cells = new ArrayList<>();
        groups.forEach((condition, people) -> {
            double least = SwapMeasures.leastCueDistance(people.values());
            people.forEach((id, trials) -> cells.add(
                    new Cell(id, condition, trials, least, Measures.all(ErrorRuns.observed(trials), least, detail))));
        });
        return cells;
    }
}
