package memwheel.trials;

import java.util.List;
import memwheel.running.session.devices.Key;

/**
 * A trial on which the less similar of two pairs is chosen.
 *
 * @param rtSeconds time from the onset of the pairs; NaN if it was not recorded
 */
public record QuadTrial(
        String id,
        int row,
        Feature feature,
        Scale scale,
        Pair a,
        Pair b,
        boolean aLessSimilar,
        double rtSeconds,
        Labels labels)
        implements Trial {

    /** What the values of a pair are. */
    public enum Scale {
        RADIANS,
        /** Ordered levels, counted from 1. */
        LEVELS
    }

    /** Two stimuli that are compared with each other. */
    public record Pair(double first, double second) {}

    public QuadTrial withChoice(boolean choseA) {
        return new QuadTrial(id, row, feature, scale, a, b, choseA, rtSeconds, labels);
    }

    @Override
    public List<Feature> features() {
        return List.of(feature);
    }

    @Override
    public Task task() {
        return Task.QUAD;
    }

    @Override
    public String value(String column) {
        return switch (column) {
            case "id" -> id;
            case "task" -> task().label();
            case "feature" -> feature.label();
            default -> labels.get(column);
        };
    }

    @Override
    public Key key() {
        return new Key(id, row, Items.ofSize(4), labels);
    }

    @Override
    public QuadTrial withLabels(Labels others) {
        return new QuadTrial(id, row, feature, scale, a, b, aLessSimilar, rtSeconds, others);
    }
}
