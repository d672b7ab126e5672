package memwheel.running.experiment.forms;

import java.util.List;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.grammar.Unit;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * Dots that drift through a round window, and come in again on the far side.
 *
 * @param coherence the share that go in the stimulus's direction; each of the others keeps a random one
 * @param lifetimeSeconds how long a dot lasts before it starts again elsewhere; 0 for ever
 */
public record Dots(Length radius, int count, Length dot, double dvaPerSecond, double coherence, double lifetimeSeconds)
        implements StimulusForm {
    static final StimulusKind KIND = StimulusKind.of(
            "dots", Dots::read, "radius", "count", "size", "speed", "coherence", "lifetime", "direction");

    private static Dots read(YamlNode node) {
        return new Dots(
                Length.size(node, "radius"),
                node.get("count").integer(1, 20_000),
                Length.size(node, "size"),
                Quantity.measure(node.get("speed"), 0, 200, Unit.DVA_PER_SECOND),
                node.find("coherence").map(Quantity::share).orElse(1.0),
                node.find("lifetime").map(n -> Quantity.seconds(n, 60)).orElse(0.0));
    }

    /** How many go in the stimulus's direction. */
    public int coherentDots() {
        return (int) Math.rint(coherence * count);
    }

    @Override
    public void draw(Sketch sketch) {
        sketch.addMoving(Pattern.of(
                        "dots",
                        Cover.SWARM,
                        sketch.radiusPx(radius),
                        sketch.sizePx(dot) / 2,
                        dvaPerSecond * sketch.screen().pixelsPerDegree(),
                        coherentDots(),
                        lifetimeSeconds)
                .times(count));
    }

    @Override
    public List<Attribute> takes() {
        return List.of(Attribute.DIRECTION);
    }
}
