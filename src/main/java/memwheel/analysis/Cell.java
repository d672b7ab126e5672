package memwheel.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialTable;

/**
 * One participant's reports in one condition.
 *
 * @param leastCueDistance the smallest cue distance in this condition, of any participant; NaN if there are none
 */
public record Cell(
        String id, Condition condition, List<ReportTrial> trials, double leastCueDistance, Profile observed) {

    /** The cells of a table, by condition and then in the order of the participants. */
    static List<Cell> of(TrialTable table, List<String> by) {
        Map<Condition, Map<String, List<ReportTrial>>> groups = new HashMap<>();
        for (ReportTrial trial : table.reportTrials()) {
            groups.computeIfAbsent(Condition.of(trial, by), condition -> new LinkedHashMap<>())
                    .computeIfAbsent(trial.id(), id -> new ArrayList<>())
                    .add(trial);
        }
        List<Cell> cells = new ArrayList<>();
        new TreeMap<>(groups).forEach((condition, people) -> {
            double least = SwapMeasures.leastCueDistance(people.values());
            people.forEach((id, trials) ->
                    cells.add(new Cell(id, condition, trials, least, Measures.all(Runs.observed(trials), least))));
        });
        return cells;
    }
}
