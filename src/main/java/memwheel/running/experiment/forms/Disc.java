package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;

/** A filled circle. */
record Disc(Length radius) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("disc", node -> new Disc(Length.size(node, "radius")), "radius");

    @Override
    public void draw(Sketch sketch) {
        sketch.add(new Figure.Disc(sketch.radiusPx(radius)));
    }
}
