package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;

/** A filled square. */
record Square(Length size) implements StimulusForm {
    static final StimulusKind KIND =
            StimulusKind.of("square", node -> new Square(Length.size(node, "size")), "size", "orientation");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(new Figure.Bar(sketch.sizePx(size), sketch.sizePx(size)));
    }
}
