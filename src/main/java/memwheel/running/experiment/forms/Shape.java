package memwheel.running.experiment.forms;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.ShapeSpace;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** A member of the circle of shapes. */
public record Shape(Length size, boolean filled) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "shape",
            node -> new Shape(Length.size(node, "size"), node.flag("filled", false)),
            "size",
            "filled",
            "shape");

    private record Figures(List<Figure> all) {}

    private List<Figure> every(ShapeSpace space, Sketch sketch) {
        return sketch.kept(
                        List.of(this, space),
                        Figures.class,
                        () -> new Figures(IntStream.range(0, ShapeSpace.SHAPES)
                                .mapToObj(degrees -> space.figure(degrees, sketch.sizePx(size), filled))
                                .toList()))
                .all();
    }

    @Override
    public void draw(Sketch sketch) {
        List<Figure> shapes = every(((CircularSpace.Shapes) sketch.space(Attribute.SHAPE)).shapes(), sketch);
        Mark mark = sketch.add(shapes.get(0));
        sketch.follow(Attribute.SHAPE, radians -> mark.become(shapes.get(ShapeSpace.degreesOf(radians))));
        // Every one, so that an image that cannot be read is found before the first trial.
        sketch.mayShow(shapes);
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.SHAPE);
    }
}
