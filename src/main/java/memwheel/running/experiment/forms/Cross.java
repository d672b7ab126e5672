package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;

/** Two bars at a right angle. */
record Cross(Length size, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "cross",
            node -> new Cross(Length.size(node, "size"), Length.size(node, "thickness")),
            "size",
            "thickness",
            "orientation");

    @Override
    public void draw(Sketch sketch) {
        double half = sketch.sizePx(size) / 2;
        sketch.add(Pattern.of("cross", Cover.BOX, half, half, sketch.sizePx(thickness) / 2));
    }
}
