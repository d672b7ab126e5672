package memwheel.running.experiment.forms;

import java.util.List;
import java.util.OptionalDouble;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.scene.Mark;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * A part of a ring, centred on its direction.
 *
 * @param widthRadians absent if the participant sets it
 */
public record Arc(Length radius, Length thickness, OptionalDouble widthRadians) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("arc", Arc::read, "radius", "thickness", "width", "direction");

    private static Arc read(YamlNode node) {
        YamlNode width = node.get("width");
        return new Arc(
                Length.size(node, "radius"),
                Length.size(node, "thickness"),
                width.is("response")
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Math.toRadians(Quantity.measure(width, 0, 360, Unit.DEGREES))));
    }

    @Override
    public void draw(Sketch sketch) {
        Mark mark = sketch.add(Pattern.of("arc", Cover.BAND, sketch.radiusPx(radius), sketch.sizePx(thickness) / 2));
        Readings readings = sketch.readings();
        if (widthRadians.isPresent()) {
            mark.setLive(widthRadians.getAsDouble() / 2);
        } else {
            sketch.eachFrame(() -> mark.setLive(readings.rating()));
        }
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.DIRECTION);
    }
}
