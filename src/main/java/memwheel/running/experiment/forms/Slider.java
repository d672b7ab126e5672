package memwheel.running.experiment.forms;

import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** A level line, with a knob that shows a rating. */
public record Slider(Length length, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "slider",
            node -> new Slider(Length.size(node, "length"), Length.size(node, "thickness")),
            "length",
            "thickness");

    @Override
    public void draw(Sketch sketch) {
        double lengthPx = sketch.sizePx(length);
        double thicknessPx = sketch.sizePx(thickness);
        Mark line = sketch.add(new Figure.Bar(lengthPx, thicknessPx));
        Mark knob = sketch.add(new Figure.Bar(2 * thicknessPx, 8 * thicknessPx));
        Readings readings = sketch.readings();
        sketch.eachFrame(() -> knob.moveTo(line.xPx() + lengthPx * (readings.rating() - 0.5), line.yPx()));
    }
}
