package memwheel.experiment.stimuli;

import java.util.stream.IntStream;
import memwheel.rig.CieLab;
import memwheel.rig.Length;
import memwheel.trials.Feature;

/**
 * Something that a phase shows.
 *
 * @param of whose features it takes; a stimulus of several items is drawn once for each
 * @param orientation in radians on the doubled circle
 */
public record Stimulus(
        String name,
        StimulusForm form,
        Subject of,
        Source<CieLab> color,
        Source<Double> orientation,
        Source<Double> shape,
        Position position) {

    /** Where its value of a feature comes from. */
    public Origin origin(Feature feature) {
        return switch (feature) {
            case COLOR -> color.origin();
            case ORIENTATION -> orientation.origin();
            case SHAPE -> shape.origin();
            default -> position.origin();
        };
    }

    /** Whose features a stimulus takes. */
    public enum Subject {
        NOTHING,
        ITEMS,
        TARGET,
        NON_TARGETS,
        RESPONSE,
        A1,
        A2,
        B1,
        B2;

        /** The indices of the items that this stands for, among so many. The target is item 0. */
        public IntStream items(int setSize) {
            return switch (this) {
                case NOTHING, TARGET, RESPONSE, A1 -> IntStream.of(0);
                case ITEMS -> IntStream.range(0, setSize);
                case NON_TARGETS -> IntStream.range(1, setSize);
                case A2 -> IntStream.of(1);
                case B1 -> IntStream.of(2);
                case B2 -> IntStream.of(3);
            };
        }
    }

    /** Where a value comes from. */
    public enum Origin {
        /** The file gives it. */
        FIXED,
        /** The item that the stimulus is drawn for. */
        ITEM,
        TARGET,
        /** What the participant has reported, or is now adjusting. */
        RESPONSE,
        /** The pointer; for a position alone. */
        POINTER
    }

    /** The source of one attribute, with the value that it has when fixed. */
    public record Source<T>(Origin origin, T fixed) {}

    /** The point x, y; unless the origin is fixed, with a step of the eccentricity from there toward a location. */
    public record Position(Origin origin, Length x, Length y, Length eccentricity) {}
}
