package memwheel.trials;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Trials of any tasks and participants, in the order in which they were read or run. */
public record TrialTable(List<Trial> trials) {
    public TrialTable {
        trials = List.copyOf(trials);
    }

    public static TrialTable of(List<? extends Trial> trials) {
        return new TrialTable(List.copyOf(trials));
    }

    /** One after another. Features that are reported together take the order that they first have, as in one file. */
    public static TrialTable joined(List<TrialTable> tables) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        Map<Set<Feature>, List<Feature>> orders = new HashMap<>();
        List<Trial> all = new ArrayList<>();
        for (TrialTable table : tables) {
            for (Trial trial : table.trials) {
                if (trial instanceof ReportTrial report && report.responses().size() > 1) {
                    List<Feature> own = report.reported();
                    all.add(report.inOrder(orders.computeIfAbsent(Set.copyOf(own), features -> own)));
                } else {
                    all.add(trial);
                }
            }
        }
        return new TrialTable(all);
    }

    public int size() {
        return trials.size();
    }

    /** The participants, in order of first appearance. */
    public List<String> ids() {
        return trials.stream().map(Trial::id).distinct().toList();
    }

    /** The names of the columns that are carried along as text, in order of first appearance. */
    public List<String> labelNames() {
        return trials.stream()
                .map(trial -> trial.labels().names())
                .distinct()
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** The memory and perception trials. */
    public List<ReportTrial> reportTrials() {
        return only(ReportTrial.class);
    }

    public List<ChoiceTrial> choiceTrials() {
        return only(ChoiceTrial.class);
    }

    public List<QuadTrial> quadTrials() {
        return only(QuadTrial.class);
    }

    public TrialTable where(Predicate<? super Trial> keep) {
        return new TrialTable(trials.stream().filter(keep).toList());
    }

    private <T extends Trial> List<T> only(Class<T> kind) {
        return trials.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
