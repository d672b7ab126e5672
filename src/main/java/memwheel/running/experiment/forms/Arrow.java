package memwheel.running.experiment.forms;

import java.util.List;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;

/** An arrow, which points to the right at a direction of 0. Its head is three times as wide as its shaft. */
record Arrow(Length length, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "arrow",
            node -> new Arrow(Length.size(node, "length"), Length.size(node, "thickness")),
            "length",
            "thickness",
            "direction");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(Pattern.of("arrow", Cover.BOX, sketch.sizePx(length) / 2, 1.5 * sketch.sizePx(thickness)));
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.DIRECTION);
    }
}
