package memwheel.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/**
 * One participant's reports in one condition.
 *
 * @param leastCueDistance the smallest cue distance in this condition, of any participant; NaN if there are none
 */
public record Cell(
        String id, Condition condition, List<ReportTrial> trials, double leastCueDistance, Profile observed) {

    /** The cells of a table, by condition and then in the order of the participants. */
    static List<Cell> of(TrialTable table, List<String> by, Detail detail) {
        Map<List<Object>, List<ReportTrial>> alike = new LinkedHashMap<>();
        for (ReportTrial trial : table.reportTrials()) {
            List<Object> key = new ArrayList<>(
                    List.of(trial.id(), trial.task(), trial.task() == Task.MEMORY ? trial.setSize() : 0));
            trial.responses().forEach(response -> key.add(response.feature()));
            by.forEach(column -> key.add(trial.value(column)));
            alike.computeIfAbsent(key, k -> new ArrayList<>()).add(trial);
        }
        Map<Condition, Map<String, List<ReportTrial>>> groups = new TreeMap<>();
        alike.values()
                .forEach(trials -> groups.computeIfAbsent(
                                Condition.of(trials.get(0), by), condition -> new LinkedHashMap<>())
                        .put(trials.get(0).id(), trials));
        List<Cell> cells = new ArrayList<>();
        groups.forEach((condition, people) -> {
            double least = SwapMeasures.leastCueDistance(people.values());
            people.forEach((id, trials) -> cells.add(
                    new Cell(id, condition, trials, least, Measures.all(Runs.observed(trials), least, detail))));
        });
        return cells;
    }
}
