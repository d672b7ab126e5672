package memwheel.running.experiment.forms;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ShapeSpace;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Hues;
import memwheel.running.scene.Mark;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Feature;

/**
 * A feature's whole circle. Turned by ρ, it shows the value v in the direction v + ρ. Shapes stand round it as examples.
 *
 * @param turnRadians absent if it is turned at random for each report
 */
public record Wheel(Feature feature, Length radius, Length thickness, OptionalDouble turnRadians)
        implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("wheel", Wheel::read, "feature", "radius", "thickness", "turn");
    private static final int EXAMPLES = 15;

    private static Wheel read(YamlNode node) {
        return new Wheel(
                Feature.named(node.get("feature").oneOf(List.of("color", "shape")))
                        .orElseThrow(),
                Length.size(node, "radius"),
                Length.size(node, "thickness"),
                node.find("turn").stream()
                        .filter(n -> !n.is("random"))
                        .mapToDouble(n -> CircularSpace.radians(n, Feature.LOCATION))
                        .findFirst());
    }

    /** The band that it covers, whose inner and outer edges each lie at their own eccentricity. */
    public Figure.Ring band(Screen screen) {
        if (radius instanceof Length.Dva && thickness instanceof Length.Dva) {
            double inner = screen.radiusPx(radius.of(radius.value() - thickness.value() / 2));
            double outer = screen.radiusPx(radius.of(radius.value() + thickness.value() / 2));
            return new Figure.Ring((inner + outer) / 2, outer - inner);
        }
        return new Figure.Ring(screen.radiusPx(radius), screen.extentPx(thickness));
    }

    @Override
    public Optional<Attribute> showsEvery() {
        return Optional.of(Attribute.of(feature));
    }

    @Override
    public void draw(Sketch sketch) {
        double turn = turnRadians.orElse(sketch.wheelTurn(feature));
        Figure.Ring band = band(sketch.screen());
        FeatureSpace space = sketch.space(Attribute.of(feature));
        if (space instanceof CircularSpace.Colors colors) {
            sketch.add(new Figure.Wheel(band, sketch.kept(colors, Hues.class, () -> colors.hues(sketch.colorimetry()))))
                    .turnTo(turn);
            return;
        }
        for (int degrees = 0; degrees < ShapeSpace.SHAPES; degrees += ShapeSpace.SHAPES / EXAMPLES) {
            double direction = Math.toRadians(degrees) + turn;
            Mark example =
                    sketch.add(((CircularSpace.Shapes) space).shapes().figure(degrees, band.thicknessPx(), false));
            example.moveTo(
                    example.xPx() + band.radiusPx() * Math.cos(direction),
                    example.yPx() + band.radiusPx() * Math.sin(direction));
        }
    }
}
