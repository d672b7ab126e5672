package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * One answer to a side task, from the columns NAME, NAME_rt and NAME_correct. The turns of a loop, NAME_1, NAME_2 and so on,
 * are one task.
 *
 * @param column NAME, with the turn's number if it has one
 */
public record SideAnswer(Trial trial, String task, String column) {
    /** The name under which a session stores whether all of a trial's answers were right. */
    public static final String WHOLE_TRIAL = "trial";

    /** A trial with several rows repeats its side answers in each, and they count once. */
    public static List<SideAnswer> of(TrialTable table) {
        List<String> names = table.labelNames();
        Map<String, String> tasks = new LinkedHashMap<>();
        for (String name : names) {
            String column = name.replaceFirst("(?<=.)_(rt|correct)$", "");
            if (!column.equals(name)) {
                // A phase whose own name ends in a number has an onset of that name.
                tasks.put(column, names.contains("onset_" + column) ? column : column.replaceFirst("(?<=.)_\\d+$", ""));
            }
        }
        Set<List<?>> seen = new HashSet<>();
        List<SideAnswer> answers = new ArrayList<>();
        for (Trial trial : table.trials()) {
            tasks.forEach((column, task) -> {
                SideAnswer answer = new SideAnswer(trial, task, column);
                if (!(answer.rt().isEmpty() && answer.correct().isEmpty())
                        && seen.add(
                                List.of(trial.wholeTrial(), column, answer.choice(), answer.rt(), answer.correct()))) {
                    answers.add(answer);
                }
            });
        }
        return answers;
    }

    public String choice() {
        return trial.value(column);
    }

    public String rt() {
        return trial.value(column + "_rt");
    }

    public String correct() {
        return trial.value(column + "_correct");
    }
}
