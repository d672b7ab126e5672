package memwheel.running.experiment.forms;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.circular.Angles;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * Sinusoidal stripes in a round window, which run along the orientation as a bar would. With a Gaussian envelope it is a
 * Gabor patch.
 *
 * @param sigma the envelope's standard deviation
 * @param phaseRadians of the sine at the centre; absent to draw it
 */
record Grating(
        Length size,
        double cyclesPerDegree,
        double contrast,
        Optional<Length> sigma,
        OptionalDouble phaseRadians,
        double driftHertz)
        implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "grating",
            node -> read(node, Optional.empty()),
            "size",
            "frequency",
            "contrast",
            "phase",
            "drift",
            "orientation");
    static final StimulusKind GABOR = StimulusKind.of(
            "gabor", Grating::gabor, "size", "frequency", "contrast", "phase", "drift", "orientation", "sigma");

    /** Unless the file says otherwise, the window reaches three standard deviations from the centre. */
    private static Grating gabor(YamlNode node) {
        Length size = Length.size(node, "size");
        return read(node, Optional.of(node.find("sigma").map(Length::size).orElse(size.of(size.value() / 6))));
    }

    private static Grating read(YamlNode node, Optional<Length> sigma) {
        return new Grating(
                Length.size(node, "size"),
                Quantity.measure(node.get("frequency"), 0.01, 100, Unit.CYCLES_PER_DEGREE),
                node.find("contrast").map(Quantity::share).orElse(1.0),
                sigma,
                node.find("phase").stream()
                        .filter(n -> !n.is("random"))
                        .mapToDouble(n -> Math.toRadians(Quantity.measure(n, -360, 360, Unit.DEGREES)))
                        .findFirst(),
                node.find("drift")
                        .map(n -> Quantity.measure(n, -60, 60, Unit.HERTZ))
                        .orElse(0.0));
    }

    @Override
    public void draw(Sketch sketch) {
        sketch.addModulated(Pattern.of(
                "grating",
                Cover.DISC,
                sketch.sizePx(size) / 2,
                0,
                cyclesPerDegree / sketch.screen().pixelsPerDegree(),
                contrast,
                sigma.map(sketch::sizePx).orElse(0.0),
                phaseRadians.orElse(Angles.TWO_PI * sketch.random()),
                driftHertz));
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.ORIENTATION);
    }
}
