package memwheel.running.experiment.forms;

import java.util.List;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;

/** A rectangle, which is horizontal at an orientation of 0. */
record Bar(Length length, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "bar",
            node -> new Bar(Length.size(node, "length"), Length.size(node, "thickness")),
            "length",
            "thickness",
            "orientation");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(new Figure.Bar(sketch.sizePx(length), sketch.sizePx(thickness)));
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.ORIENTATION);
    }
}
