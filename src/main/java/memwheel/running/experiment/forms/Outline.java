package memwheel.running.experiment.forms;

import java.util.List;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.yaml.YamlNode;

/** The edge of a square or a rectangle. The line lies inside the size. */
record Outline(Length width, Length height, Length thickness) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("outline", Outline::read, "size", "thickness", "orientation");

    private static Outline read(YamlNode node) {
        List<YamlNode> sides =
                node.get("size").isList() ? node.get("size").pair() : List.of(node.get("size"), node.get("size"));
        return new Outline(Length.size(sides.get(0)), Length.size(sides.get(1)), Length.size(node, "thickness"));
    }

    @Override
    public void draw(Sketch sketch) {
        sketch.add(Pattern.of(
                "outline", Cover.BOX, sketch.sizePx(width) / 2, sketch.sizePx(height) / 2, sketch.sizePx(thickness)));
    }
}
