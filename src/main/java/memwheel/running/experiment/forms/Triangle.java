package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;

/** An equilateral triangle, with a point upward. */
record Triangle(Length side) implements StimulusForm {
    static final StimulusKind KIND =
            StimulusKind.of("triangle", node -> new Triangle(Length.size(node, "size")), "size", "orientation");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(Pattern.of("triangle", Cover.DISC, sketch.sizePx(side) / Math.sqrt(3), 0));
    }
}
