package memwheel.analysis.measures;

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
        String id, FactorLevels condition, List<ReportTrial> trials, double leastCueDistance, MeasureSet observed) {

    /** The cells of a table, by condition and then in the order of the participants. */
    public static List<Cell> of(TrialTable table, List<String> by, MeasureDetail detail) {
        Map<List<Object>, List<ReportTrial>> alike = new LinkedHashMap<>();
        for (ReportTrial trial : table.reportTrials()) {
            alike.computeIfAbsent(keyOf(trial, by), k -> new ArrayList<>()).add(trial);
        }
        Map<FactorLevels, Map<String, List<ReportTrial>>> groups = new TreeMap<>();
        alike.values()
                .forEach(trials -> groups.computeIfAbsent(
                                FactorLevels.of(trials.get(0), by), condition -> new LinkedHashMap<>())
                        .put(trials.get(0).id(), trials));
        List<Cell> cells = new ArrayList<>();
        groups.forEach((condition, people) -> {
            double least = SwapMeasures.leastCueDistance(people.values());
            people.forEach((id, trials) -> cells.add(
                    new Cell(id, condition, trials, least, Measures.all(ErrorRuns.observed(trials), least, detail))));
        });
        return cells;
    }

    /** Equal for the trials of one cell, and much quicker to make than their condition. */
    private static List<Object> keyOf(ReportTrial trial, List<String> by) {
        List<Object> key = new ArrayList<>();
        key.add(trial.id());
        key.add(trial.task() == Task.MEMORY ? trial.setSize() : trial.task());
        for (int i = 0; i < trial.responses().size(); i++) {
            key.add(trial.responses().get(i).feature());
        }
        for (int i = 0; i < by.size(); i++) {
            key.add(trial.value(by.get(i)));
        }
        return key;
    }
}
