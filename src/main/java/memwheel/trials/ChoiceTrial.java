package memwheel.trials;

import java.util.List;
import java.util.Optional;

/**
 * A trial that is answered by choosing an option or an item, such as "same" or "different".
 *
 * @param items with no features, where the table has none that is circular
 * @param comparison what was set beside the target, if its value is known
 * @param choice the name of what was chosen; empty if the time ran out
 * @param correct absent if no answer was the right one
 * @param rtSeconds NaN if it was not recorded
 */
public record ChoiceTrial(
        String id,
        int row,
        Task task,
        Items items,
        Optional<Feature> cue,
        Optional<Comparison> comparison,
        String choice,
        Optional<Boolean> correct,
        double rtSeconds,
        Labels labels)
        implements Trial {
    /** The value of the probe in change detection, or of the foil between two alternatives. */
    public record Comparison(Feature feature, double radians) {}

    @Override
    public List<Feature> features() {
        return comparison.map(Comparison::feature).stream().toList();
    }

    @Override
    public String value(String column) {
        return switch (column) {
            case "id" -> id;
            case "task" -> task.label();
            case "set_size" -> Integer.toString(items.setSize());
            case "cue" -> cue.map(Feature::label).orElse("");
            case "feature" -> Feature.label(features());
            case "choice" -> choice;
            case "correct" -> correct.map(right -> right ? "1" : "0").orElse("");
            default -> labels.get(column);
        };
    }

    /** Whether the answer was the first of its task's {@link Task#options}: same, or the target. */
    public boolean choseFirst() {
        return task.options().indexOf(choice) == 0;
    }

    /** In change detection, whether there was a change. It is known from an answer and whether that was right. */
    public Optional<Boolean> changed() {
        return correct.filter(any -> task == Task.CHANGE_DETECTION && !choice.isEmpty())
                .map(right -> right != choseFirst());
    }
}
