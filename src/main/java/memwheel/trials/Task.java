package memwheel.trials;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a trial asks of the participant. */
public enum Task {
    /** Report a feature of a remembered item. */
    MEMORY("memory"),
    /** Match a feature of an item that stays in view. */
    PERCEPTION("perception"),
    /** Choose the less similar of two pairs. */
    QUAD("quad"),
    /** Say whether a probe is the {@code same} as the target or {@code different}. */
    CHANGE_DETECTION("change-detection"),
    /** Choose between the {@code target} and a {@code foil}. */
    TWO_ALTERNATIVES("2afc"),
    /** Report a remembered item's value by picking it from a menu. */
    DISCRETE("discrete"),
    /** Any other choice of an option or an item. */
    CHOICE("choice");

    /** The tasks whose trials are {@link ChoiceTrial}s. */
    public static final Set<Task> CHOICES = Set.of(CHANGE_DETECTION, TWO_ALTERNATIVES, DISCRETE, CHOICE);

    private final String label;

    Task(String label) {
        this.label = label;
    }

    /** The name in the {@code task} column. */
    public String label() {
        return label;
    }

    /** What one answer is called, in a task that has no continuous report. */
    public String answer() {
        return switch (this) {
            case CHOICE -> "choice";
            case DISCRETE -> "discrete report";
            default -> label + " choice";
        };
    }

    /** The column for the value that is set beside the target; empty if this task has none. */
    public String comparisonColumn() {
        return switch (this) {
            case CHANGE_DETECTION -> "probe";
            case TWO_ALTERNATIVES -> "foil";
            default -> "";
        };
    }

    /** The two answers that a model of this task tells apart, the one that favours the target first; else none. */
    public List<String> options() {
        return switch (this) {
            case CHANGE_DETECTION -> List.of("same", "different");
            case TWO_ALTERNATIVES -> List.of("target", "foil");
            default -> List.of();
        };
    }

    /** The task of this name, in any letter case. */
    public static Optional<Task> named(String label) {
        return Stream.of(values())
                .filter(task -> task.label.equalsIgnoreCase(label))
                .findFirst();
    }
}
