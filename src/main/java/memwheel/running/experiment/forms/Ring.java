package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;

/** A circle, whose radius runs to the middle of the line. */
record Ring(Length radius, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "ring",
            node -> new Ring(Length.size(node, "radius"), Length.size(node, "thickness")),
            "radius",
            "thickness");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(new Figure.Ring(sketch.radiusPx(radius), sketch.sizePx(thickness)));
    }
}
