package memwheel.running.experiment.forms;

import java.util.Optional;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.FeatureSpace;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.scene.Hues;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * A square of checks, each in a random colour of the items' wheel or palette.
 *
 * @param refreshSeconds how often the colours are drawn anew; 0 for never
 */
record Checks(Length size, int across, double refreshSeconds) implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of("checks", Checks::read, "size", "across", "refresh");

    private static Checks read(YamlNode node) {
        return new Checks(
                Length.size(node, "size"),
                node.find("across").map(n -> n.integer(1, 200)).orElse(4),
                node.find("refresh").map(n -> Quantity.seconds(n, 60)).orElse(0.0));
    }

    @Override
    public Optional<Attribute> showsEvery() {
        return Optional.of(Attribute.COLOR);
    }

    @Override
    public void draw(Sketch sketch) {
        FeatureSpace colors = sketch.space(Attribute.COLOR);
        Hues hues = sketch.kept(
                colors,
                Hues.class,
                () -> colors instanceof CircularSpace.Colors wheel
                        ? wheel.hues(sketch.colorimetry())
                        : new Hues(((ValuePool) colors)
                                .values().stream()
                                        .mapToInt(value ->
                                                sketch.colorimetry().deviceRgb(((ItemValue.Color) value).color()))
                                        .toArray()));
        double half = sketch.sizePx(size) / 2;
        sketch.addMoving(Pattern.of("checks", Cover.BOX, half, half, across, refreshSeconds)
                .with(hues));
    }
}
