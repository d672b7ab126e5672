package memwheel.fitting.plan;

import java.util.HashMap;
import java.util.Map;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.TrialTable;

/** The memory trials with one report, of a feature that the same participant otherwise reports with a second. */
final class LoneReports {
    /** With this many pairs to each, lone reports are missed responses and not a condition of the design. */
    private static final int PAIRS_TO_A_SLIP = 4;

    private record Reporter(String id, Feature feature) {}

    private final Map<Reporter, Integer> paired = new HashMap<>();
    private final Map<Reporter, Integer> lone = new HashMap<>();

    LoneReports(TrialTable table) {
        for (ReportTrial trial : table.reportTrials()) {
            if (trial.task() == Task.MEMORY && trial.responses().size() <= 2) {
                Map<Reporter, Integer> counts = trial.responses().size() == 2 ? paired : lone;
                trial.reported().forEach(feature -> counts.merge(new Reporter(trial.id(), feature), 1, Integer::sum));
            }
        }
        lone.keySet().retainAll(paired.keySet());
    }

    int count() {
        return lone.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** How many are too rare among their participant's pairs to be worth models of their own. */
    int slips() {
        return lone.entrySet().stream()
                .filter(its -> PAIRS_TO_A_SLIP * its.getValue() <= paired.getOrDefault(its.getKey(), 0))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }
}
