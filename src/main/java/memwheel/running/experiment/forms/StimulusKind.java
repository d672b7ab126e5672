package memwheel.running.experiment.forms;

import java.util.List;
import java.util.function.Function;
import memwheel.running.yaml.YamlNode;

/**
 * What {@code draw} can name.
 *
 * @param keys its own. With {@code orientation} or {@code direction} among them, it can be turned
 */
public record StimulusKind(String name, Function<YamlNode, StimulusForm> reader, List<String> keys) {
    public static List<StimulusKind> all() {
        return List.of(
                Disc.KIND,
                Ring.KIND,
                Bar.KIND,
                Square.KIND,
                Outline.KIND,
                Triangle.KIND,
                Cross.KIND,
                Arrow.KIND,
                Arc.KIND,
                Shape.KIND,
                Picture.KIND,
                Text.KIND,
                Grating.KIND,
                Grating.GABOR,
                Noise.KIND,
                Checks.KIND,
                Dots.KIND,
                Wheel.KIND,
                Slider.KIND,
                Menu.KIND,
                Fill.KIND);
    }

    static StimulusKind of(String name, Function<YamlNode, StimulusForm> reader, String... keys) {
        return new StimulusKind(name, reader, List.of(keys));
    }

    public static StimulusKind named(YamlNode draw) {
        List<String> names = all().stream().map(StimulusKind::name).toList();
        return all().get(names.indexOf(draw.oneOf(names)));
    }
}
