package memwheel.running.experiment.forms;

import java.util.Optional;
import memwheel.running.rig.Length;
import memwheel.running.scene.Figure.Pattern;
import memwheel.running.scene.Figure.Pattern.Cover;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/**
 * Grains whose luminance is spread evenly between the ends of the contrast, in a round window.
 *
 * @param refreshSeconds how often the grains are drawn anew; 0 for never
 */
record Noise(Length size, Length grain, double contrast, Optional<Length> sigma, boolean smooth, double refreshSeconds)
        implements StimulusForm {
    static final StimulusKind KIND =
            StimulusKind.of("noise", Noise::read, "size", "grain", "contrast", "sigma", "smooth", "refresh");

    private static Noise read(YamlNode node) {
        return new Noise(
                Length.size(node, "size"),
                Length.size(node, "grain"),
                node.find("contrast").map(Quantity::share).orElse(1.0),
                node.find("sigma").map(Length::size),
                node.flag("smooth", false),
                node.find("refresh").map(n -> Quantity.seconds(n, 60)).orElse(0.0));
    }

    @Override
    public void draw(Sketch sketch) {
        sketch.addModulated(Pattern.of(
                "noise",
                Cover.DISC,
                sketch.sizePx(size) / 2,
                0,
                sketch.sizePx(grain),
                contrast,
                sigma.map(sketch::sizePx).orElse(0.0),
                smooth ? 1 : 0,
                refreshSeconds));
    }
}
