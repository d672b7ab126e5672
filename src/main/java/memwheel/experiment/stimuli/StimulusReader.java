package memwheel.experiment.stimuli;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.experiment.stimuli.Stimulus.Origin;
import memwheel.experiment.stimuli.Stimulus.Source;
import memwheel.experiment.stimuli.Stimulus.Subject;
import memwheel.rig.CieLab;
import memwheel.rig.Length;
import memwheel.trials.Feature;
import memwheel.yaml.YamlNode;

/** Reads a stimulus. What it does not set, it takes from whatever it is {@code of}. */
public final class StimulusReader {
    private static final List<String> COMMON = List.of("draw", "of", "color", "at", "eccentricity", "around");

    private enum Draw {
        DISC,
        RING,
        BAR,
        SQUARE,
        TRIANGLE,
        CROSS,
        SHAPE,
        WHEEL,
        TEXT
    }

    private final YamlNode node;
    private final FeatureSpaces spaces;
    private final Subject of;

    /** The features whose response a stimulus of the response shows, unless it says otherwise. */
    private final Collection<Feature> reported;

    private StimulusReader(YamlNode node, FeatureSpaces spaces, Collection<Feature> reported) {
        this.node = node;
        this.spaces = spaces;
        this.reported = reported;
        this.of = node.find("of").map(n -> n.oneOf(Subject.class)).orElse(Subject.NOTHING);
    }

    /** Reads a stimulus for a phase, by which time these features have been or are being reported. */
    public static Stimulus read(YamlNode node, FeatureSpaces spaces, Collection<Feature> reported, CieLab ink) {
        StimulusForm form = form(node);
        StimulusReader reader = new StimulusReader(node, spaces, reported);
        if (form instanceof StimulusForm.Wheel wheel && !spaces.sampling().containsKey(wheel.feature())) {
            throw node.error("there is no circle of " + wheel.feature().label(), "declare it under 'features'");
        }
        return new Stimulus(
                node.key(),
                form,
                reader.of,
                reader.source(Feature.COLOR, true, ColorReader::read, ink),
                reader.source(
                        Feature.ORIENTATION,
                        form instanceof StimulusForm.Bar,
                        n -> FeatureSpacesReader.radians(n, Feature.ORIENTATION),
                        0.0),
                reader.source(
                        Feature.SHAPE,
                        form instanceof StimulusForm.Shape,
                        n -> FeatureSpacesReader.radians(n, Feature.SHAPE),
                        0.0),
                reader.position());
    }

    /** Checks the keys and sizes, which is all that can be said of a stimulus that no phase shows. */
    public static StimulusForm form(YamlNode node) {
        if (node.find("draw").isEmpty()) {
            node.allow(
                    keys("radius", "thickness", "length", "size", "orientation", "shape", "filled", "feature", "text"));
        }
        return switch (node.get("draw").oneOf(Draw.class)) {
            case DISC -> new StimulusForm.Disc(size(node.allow(keys("radius")), "radius"));
            case RING ->
                new StimulusForm.Ring(size(node.allow(keys("radius", "thickness")), "radius"), size(node, "thickness"));
            case BAR ->
                new StimulusForm.Bar(
                        size(node.allow(keys("length", "thickness", "orientation")), "length"),
                        size(node, "thickness"));
            case SQUARE -> new StimulusForm.Square(size(node.allow(keys("size", "orientation")), "size"));
            case TRIANGLE -> new StimulusForm.Triangle(size(node.allow(keys("size", "orientation")), "size"));
            case CROSS ->
                new StimulusForm.Cross(
                        size(node.allow(keys("size", "thickness", "orientation")), "size"), size(node, "thickness"));
            case SHAPE ->
                new StimulusForm.Shape(
                        size(node.allow(keys("size", "filled", "shape")), "size"),
                        node.find("filled").map(YamlNode::flag).orElse(false));
            case WHEEL -> {
                node.allow("draw", "feature", "radius", "thickness", "color");
                String feature = node.get("feature").oneOf(List.of("color", "shape"));
                yield new StimulusForm.Wheel(
                        Feature.named(feature).orElseThrow(), size(node, "radius"), size(node, "thickness"));
            }
            case TEXT ->
                new StimulusForm.Text(
                        node.allow(keys("text", "size")).get("text").text(), size(node, "size"));
        };
    }

    private static List<String> keys(String... own) {
        return Stream.concat(COMMON.stream(), Stream.of(own)).toList();
    }

    private static Length size(YamlNode node, String key) {
        return Length.size(node.get(key));
    }

    private <T> Source<T> source(Feature feature, boolean inherits, Function<YamlNode, T> fixed, T usual) {
        Optional<YamlNode> given = node.find(feature.label());
        if (given.isEmpty()) {
            return new Source<>(inherits ? inherited(feature) : Origin.FIXED, usual);
        }
        Origin origin = named(given.get(), feature);
        return new Source<>(origin, origin == Origin.FIXED ? fixed.apply(given.get()) : usual);
    }

    private Stimulus.Position position() {
        Optional<YamlNode> at = node.find("at");
        Origin origin = at.map(this::placed).orElseGet(() -> inherited(Feature.LOCATION));
        if (origin == Origin.FIXED || origin == Origin.POINTER) {
            node.find("around").or(() -> node.find("eccentricity")).ifPresent(unused -> {
                throw unused.error("this stimulus is not placed at a location", "remove it, and use 'at: [x, y]'");
            });
        }
        List<Length> point = at.filter(YamlNode::isList)
                .or(() -> node.find("around"))
                .map(n -> n.pair().stream().map(Length::offset).toList())
                .orElse(List.of(Length.ZERO, Length.ZERO));
        return new Stimulus.Position(
                origin,
                point.get(0),
                point.get(1),
                node.find("eccentricity").map(Length::size).orElse(spaces.eccentricity()));
    }

    private Origin placed(YamlNode at) {
        if (at.isList() || at.is("centre")) {
            return Origin.FIXED;
        }
        return at.oneOf(List.of("center", "target", "response", "pointer")).equals("pointer")
                ? Origin.POINTER
                : named(at, Feature.LOCATION);
    }

    private Origin inherited(Feature feature) {
        return switch (of) {
            case NOTHING -> Origin.FIXED;
            case RESPONSE -> reported.contains(feature) ? Origin.RESPONSE : Origin.FIXED;
            default -> spaces.varies(feature) ? Origin.ITEM : Origin.FIXED;
        };
    }

    private Origin named(YamlNode value, Feature feature) {
        if (value.is("target")) {
            if (!spaces.varies(feature)) {
                throw value.error("the target has no " + feature.label(), "declare it under 'features'");
            }
            return Origin.TARGET;
        } else if (value.is("response")) {
            if (!reported.contains(feature)) {
                throw value.error(
                        "this is shown before " + feature.label() + " is reported",
                        "show it from the phase with 'report: " + feature.label() + "' on");
            }
            return Origin.RESPONSE;
        }
        return Origin.FIXED;
    }
}
