package memwheel.running.experiment.forms;

import memwheel.running.scene.Figure;
import memwheel.running.yaml.YamlNode;

/** The whole screen or a half of it, in one colour. */
public record Fill(Part part) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("fill", Fill::read, "part");

    public enum Part {
        WHOLE(0, 0),
        LEFT(-1, 0),
        RIGHT(1, 0),
        TOP(0, 1),
        BOTTOM(0, -1);

        private final int x;
        private final int y;

        Part(int x, int y) {
            this.x = x;
            this.y = y;
        }
    }

    private static Fill read(YamlNode node) {
        node.forbid("a fill is placed by its 'part'", "at");
        return new Fill(node.find("part").map(n -> n.oneOf(Part.class)).orElse(Part.WHOLE));
    }

    /** Whether a place, from the centre in any unit, lies in it. */
    public boolean covers(double x, double y) {
        return part.x * x >= 0 && part.y * y >= 0;
    }

    @Override
    public void draw(Sketch sketch) {
        double width = sketch.screen().widthPx() / (1.0 + Math.abs(part.x));
        double height = sketch.screen().heightPx() / (1.0 + Math.abs(part.y));
        sketch.add(new Figure.Bar(width, height)).moveTo(part.x * width / 2, part.y * height / 2);
    }
}
