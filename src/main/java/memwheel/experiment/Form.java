package memwheel.experiment;

import memwheel.rig.Length;
import memwheel.trials.Feature;

/** What kind of thing a stimulus is, with its sizes as the file gives them. */
public sealed interface Form {
    record Disc(Length radius) implements Form {}

    /** The radius runs to the middle of the line. */
    record Ring(Length radius, Length thickness) implements Form {}

    record Bar(Length length, Length thickness) implements Form {}

    record Square(Length size) implements Form {}

    record Triangle(Length size) implements Form {}

    record Cross(Length size, Length thickness) implements Form {}

    /** A member of the shape space. */
    record Shape(Length size, boolean filled) implements Form {}

    /** A feature's whole circle, turned at random on each trial. Shapes stand round it as examples. */
    record Wheel(Feature feature, Length radius, Length thickness) implements Form {}

    /** Text, in which {@code {points}} and {@code {total}} stand for the reward. */
    record Text(String text, Length size) implements Form {}
}
