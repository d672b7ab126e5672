package memwheel.experiment.stimuli;

import memwheel.rig.Length;
import memwheel.trials.Feature;

/** What kind of thing a stimulus is, with its sizes as the file gives them. */
public sealed interface StimulusForm {
    record Disc(Length radius) implements StimulusForm {}

    /** The radius runs to the middle of the line. */
    record Ring(Length radius, Length thickness) implements StimulusForm {}

    record Bar(Length length, Length thickness) implements StimulusForm {}

    record Square(Length size) implements StimulusForm {}

    record Triangle(Length size) implements StimulusForm {}

    record Cross(Length size, Length thickness) implements StimulusForm {}

    /** A member of the shape space. */
    record Shape(Length size, boolean filled) implements StimulusForm {}

    /** A feature's whole circle, turned at random on each trial. Shapes stand round it as examples. */
    record Wheel(Feature feature, Length radius, Length thickness) implements StimulusForm {}

    /** Text, in which {@code {points}} and {@code {total}} stand for the reward. */
    record Text(String text, Length size) implements StimulusForm {}
}
