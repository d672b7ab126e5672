package memwheel.trials;

import java.util.List;
import java.util.Optional;
import memwheel.running.session.devices.Key;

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
        return List.of(comparison.map(Comparison::feature).orElse(Feature.UNNAMED));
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

    /** With the first of its task's options chosen, or the second. What was the right answer stays so. */
    public ChoiceTrial answered(boolean first) {
        Optional<Boolean> right = correct.filter(any -> !choice.isEmpty()).map(was -> was == (first == choseFirst()));
        return answered(task.options().get(first ? 0 : 1), right);
    }

    public ChoiceTrial answered(String chosen, Optional<Boolean> right) {
        return new ChoiceTrial(id, row, task, items, cue, comparison, chosen, right, rtSeconds, labels);
    }

    /** A trial that only shows something has neither a choice nor a right answer. */
    public boolean asks() {
        return task != Task.CHOICE || !choice.isEmpty() || correct.isPresent();
    }

    /**
     * The trial as a model sees it: as if the probe or the foil had been reported. Where the values are not known, as with
     * colours from a palette, a change is taken to be as large as can be. Empty if not even that is known.
     */
    public Optional<ReportTrial> asReport() {
        Items known = comparison.isPresent() ? items : items.with(Feature.UNNAMED, 0);
        return comparison
                .or(() -> changed().map(changed -> new Comparison(Feature.UNNAMED, changed ? Math.PI : 0)))
                .map(value -> new ReportTrial(
                        id,
                        row,
                        Task.MEMORY,
                        known,
                        cue,
                        List.of(new Response(value.feature(), value.radians())),
                        labels));
    }

    @Override
    public Key key() {
        return new Key(id, row, items, labels);
    }

    @Override
    public ChoiceTrial withLabels(Labels others) {
        return new ChoiceTrial(id, row, task, items, cue, comparison, choice, correct, rtSeconds, others);
    }
}
