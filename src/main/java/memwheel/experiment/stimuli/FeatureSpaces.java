package memwheel.experiment.stimuli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.rig.CieLab;
import memwheel.rig.ColorWheel;
import memwheel.rig.Length;
import memwheel.trials.Feature;

/**
 * The feature spaces of a condition: how each is sampled, and what a value looks like.
 *
 * @param palette colours with no circular order, used in place of a wheel
 * @param eccentricity the radius of the circle of locations
 */
public record FeatureSpaces(
        Map<Feature, FeatureSampling> sampling,
        Optional<ColorWheel> colorWheel,
        List<NamedColor> palette,
        Length eccentricity,
        ShapeSpace shapes) {

    public record NamedColor(String name, CieLab color) {}

    /** Whether items differ in this feature, on a circle or by a palette. */
    public boolean varies(Feature feature) {
        return sampling.containsKey(feature) || (feature == Feature.COLOR && !palette.isEmpty());
    }

    /** The number of evenly spaced values that a feature takes; absent if it has no such steps. */
    public OptionalInt steps(Feature feature) {
        return sampling.get(feature) instanceof FeatureSampling.Stepped stepped
                ? OptionalInt.of(stepped.steps())
                : OptionalInt.empty();
    }
}
