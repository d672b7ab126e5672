package memwheel.trials;

import java.util.LinkedHashSet;
import java.util.List;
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

    public int size() {
        return trials.size();
    }

    /** The participants, in order of first appearance. */
    public List<String> ids() {
        return trials.stream().map(Trial::id).distinct().toList();
    }

    /** The names of the columns that are carried along as text, in order of first appearance. */
    public List<String> labelNames() {
        Set<String> names = new LinkedHashSet<>();
        trials.stream().map(t -> t.labels().names()).distinct().forEachOrdered(names::addAll);
        return List.copyOf(names);
    }

    /** The memory and perception trials. */
    public List<ReportTrial> reportTrials() {
        return only(ReportTrial.class);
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
