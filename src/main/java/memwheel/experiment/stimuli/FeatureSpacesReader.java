package memwheel.experiment.stimuli;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.files.Decimals;
import memwheel.rig.ColorWheel;
import memwheel.rig.Length;
import memwheel.trials.Feature;
import memwheel.yaml.Quantity;
import memwheel.yaml.YamlNode;

/** Reads the {@code features} section for one condition, and refuses an array that cannot be drawn. */
public final class FeatureSpacesReader {
    private FeatureSpacesReader() {}

    public static FeatureSpaces read(YamlNode features, int setSize) {
        features.allow("color", "orientation", "location", "shape");
        Optional<YamlNode> color = space(features, Feature.COLOR, "wheel", "palette");
        Optional<YamlNode> location = space(features, Feature.LOCATION, "eccentricity");
        Optional<YamlNode> shape = space(features, Feature.SHAPE, "images");
        space(features, Feature.ORIENTATION);
        Optional<YamlNode> palette = color.flatMap(n -> n.find("palette"));

        Map<Feature, FeatureSampling> sampling = new EnumMap<>(Feature.class);
        for (Feature feature : Feature.NAMED) {
            if (feature != Feature.COLOR || palette.isEmpty()) {
                features.find(feature.label()).ifPresent(n -> sampling.put(feature, sampling(n, feature, setSize)));
            }
        }
        return new FeatureSpaces(
                Collections.unmodifiableMap(sampling),
                color.filter(n -> palette.isEmpty()).map(n -> wheel(n.get("wheel"))),
                palette.map(n -> palette(color.orElseThrow(), n, setSize)).orElse(List.of()),
                location.map(n -> Length.size(n.get("eccentricity"))).orElse(Length.ZERO),
                shape.flatMap(n -> n.find("images"))
                        .<ShapeSpace>map(ShapeSpace.Images::read)
                        .orElse(new ShapeSpace.Contours()));
    }

    private static Optional<YamlNode> space(YamlNode features, Feature feature, String... ownKeys) {
        List<String> keys = Stream.concat(Stream.of(ownKeys), Stream.of("separation", "steps", "values", "target"))
                .toList();
        return features.find(feature.label()).map(node -> node.allow(keys));
    }

    /** An angle as the file gives it, on the feature's full circle: orientation is doubled. */
    static double radians(YamlNode node, Feature feature) {
        return Math.toRadians(Quantity.measure(node, -360, 360, Quantity.Unit.DEGREES)) * 360 / circleDegrees(feature);
    }

    private static int circleDegrees(Feature feature) {
        return feature == Feature.ORIENTATION ? 180 : 360;
    }

    private static FeatureSampling sampling(YamlNode space, Feature feature, int setSize) {
        if (space.find("values").isPresent() || space.find("target").isPresent()) {
            return listed(space, feature, setSize);
        }
        Optional<YamlNode> given = space.find("separation");
        double separation = given.map(n -> Math.abs(radians(n, feature))).orElse(0.0);
        Optional<Integer> steps = space.find("steps").map(n -> n.integer(2, 3600));
        if (feature == Feature.SHAPE) {
            // There are only so many shapes, and the log must hold the one that was shown.
            if (ShapeSpace.SHAPES % steps.orElse(1) != 0) {
                throw space.get("steps").error("there are 360 shapes", "use a number of steps that divides 360");
            }
            steps = steps.or(() -> Optional.of(ShapeSpace.SHAPES));
        }
        FeatureSampling sampling = steps.<FeatureSampling>map(count ->
                        new FeatureSampling.Stepped(count, (int) Math.ceil(separation * count / Angles.TWO_PI - 1e-9)))
                .orElse(new FeatureSampling.Continuous(separation));
        if (setSize > 1 && setSize > sampling.capacity()) {
            double widest = steps.map(count -> Math.floorDiv(count, setSize) / (double) count)
                    .orElse(1.0 / setSize);
            throw given.orElseThrow()
                    .error(
                            setSize + " items cannot all be "
                                    + given.orElseThrow().text() + " apart in " + feature.label()
                                    + ", whose circle has " + circleDegrees(feature) + " deg",
                            "use at most " + sampling.capacity() + " items, or a separation of at most "
                                    + Decimals.exact(Math.floor(100 * widest * circleDegrees(feature) + 1e-9) / 100)
                                    + " deg");
        }
        return sampling;
    }

    private static FeatureSampling listed(YamlNode space, Feature feature, int setSize) {
        YamlNode listed = space.get("values");
        if (space.find("separation").isPresent() || space.find("steps").isPresent()) {
            throw listed.error("a list of values leaves no room for 'separation' or 'steps'", "remove those");
        }
        List<Double> values =
                listed.list().stream().map(n -> radians(n, feature)).toList();
        if (values.size() < setSize) {
            throw listed.error(values.size() + " values are too few for " + setSize + " items", "list one for each");
        }
        Optional<YamlNode> target = space.find("target");
        if (target.isEmpty()) {
            return new FeatureSampling.Listed(values, OptionalInt.empty());
        }
        OptionalInt at = IntStream.range(0, values.size())
                .filter(i -> Angles.distance(values.get(i), radians(target.get(), feature)) < 1e-9)
                .findFirst();
        if (at.isEmpty()) {
            throw target.get().error(target.get().text() + " is not among the values", "use one of them");
        }
        return new FeatureSampling.Listed(values, at);
    }

    private static ColorWheel wheel(YamlNode wheel) {
        wheel.allow("lightness", "center", "radius");
        List<YamlNode> center = wheel.get("center").pair();
        return new ColorWheel(
                wheel.get("lightness").number(1, 99),
                center.get(0).number(-128, 128),
                center.get(1).number(-128, 128),
                wheel.get("radius").number(1, 200));
    }

    private static List<FeatureSpaces.NamedColor> palette(YamlNode color, YamlNode palette, int setSize) {
        if (color.entries().size() > 1) {
            throw palette.error("a palette is not a circle", "remove the other keys of 'color'");
        }
        if (palette.list().size() < setSize) {
            throw palette.error("there are too few colours for " + setSize + " items", "list one for each");
        }
        return palette.list().stream()
                .map(n -> new FeatureSpaces.NamedColor(
                        n.isMapping()
                                ? n.get("lab").list().stream()
                                        .map(YamlNode::text)
                                        .collect(Collectors.joining("/"))
                                : n.word(),
                        ColorReader.read(n)))
                .toList();
    }
}
