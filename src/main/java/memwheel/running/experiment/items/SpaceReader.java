package memwheel.running.experiment.items;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.ColorWheel;
import memwheel.running.rig.Length;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Feature;

/** Reads one entry of {@code features}. It keeps what it has read from folders, since a trial is read many times. */
public final class SpaceReader {
    private static final List<String> LAYOUTS = List.of("eccentricity", "scatter", "grid", "places");
    private static final List<String> SCATTER_KEYS = List.of("apart", "clear", "per_quadrant");

    private final Map<String, List<ItemValue>> pictures = new ConcurrentHashMap<>();
    private final Map<String, ShapeSpace> shapes = new ConcurrentHashMap<>();

    private final List<Path> pinned;

    /** Takes the pictures that a session began with, whose folders are then not listed again. */
    public SpaceReader(List<Path> pinned) {
        this.pinned = pinned;
    }

    FeatureSpace read(Attribute attribute, YamlNode node, int count) {
        node.allow(keys(attribute));
        return switch (attribute) {
            case COLOR -> color(node, count);
            case ORIENTATION, DIRECTION -> {
                Feature feature = attribute.feature().orElseThrow();
                yield new CircularSpace.Plain(feature, SamplingReader.read(node, feature, count, Optional.empty()));
            }
            case LOCATION -> location(node, count);
            case SHAPE -> shape(node, count);
            case PICTURE ->
                pool(
                        node,
                        node.get("folder"),
                        pictures.computeIfAbsent(
                                node.get("folder").text(), path -> PictureFolder.read(node.get("folder"), pinned)),
                        count,
                        true);
            case SYMBOL ->
                pool(
                        node,
                        node.get("values"),
                        node.get("values").list().stream()
                                .<ItemValue>map(n -> new ItemValue.Symbol(symbol(n)))
                                .distinct()
                                .toList(),
                        count,
                        false);
        };
    }

    /** A set's own keys laid over those of the items, unless they describe another kind of space. */
    static YamlNode overlaid(YamlNode inherited, YamlNode own) {
        boolean otherKind = Stream.concat(LAYOUTS.stream(), Stream.of("wheel", "palette"))
                .anyMatch(
                        key -> own.find(key).isPresent() && inherited.find(key).isEmpty());
        if (otherKind) {
            return own;
        }
        YamlNode base = YamlTrees.without(inherited, "target", "each");
        if (own.find("values").isPresent()) {
            base = YamlTrees.without(base, SamplingReader.KEYS.toArray(String[]::new));
        }
        return YamlTrees.overlay(base, own);
    }

    private static List<String> keys(Attribute attribute) {
        List<String> own =
                switch (attribute) {
                    case COLOR -> List.of("wheel", "palette", "copies", "not_within");
                    case LOCATION ->
                        Stream.of(LAYOUTS, SCATTER_KEYS, List.of("spacing", "around"))
                                .flatMap(List::stream)
                                .toList();
                    case SHAPE -> List.of("images");
                    case PICTURE -> List.of("folder", "copies", "once", "not_within");
                    case SYMBOL -> List.of("values", "copies", "once", "not_within");
                    case ORIENTATION, DIRECTION -> List.of();
                };
        return Stream.of(
                        own,
                        attribute.feature().isPresent() ? SamplingReader.KEYS : List.<String>of(),
                        List.of("target", "each"))
                .flatMap(List::stream)
                .toList();
    }

    /** A row of a CSV file gives its cell of the column {@code symbol} or {@code word}. Any other name may be a word itself, and would be lost. */
    private static String symbol(YamlNode node) {
        if (!node.isMapping()) {
            return node.text();
        }
        Map<String, YamlNode> cells = node.entries();
        return cells.values().stream()
                .filter(cell -> cell.key().matches(cells.size() == 1 ? "symbols?|words?|1" : "symbols?|words?"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        node.place().file(),
                        "no column is named 'word' or 'symbol'",
                        "put that name on the first line, above the values"))
                .text();
    }

    private static FeatureSpace pool(YamlNode node, YamlNode list, List<ItemValue> values, int count, boolean once) {
        int copies = node.find("copies").map(n -> n.integer(1, 360)).orElse(1);
        int rest = node.find("not_within")
                .map(n -> n.integer(1, TrialHistory.REMEMBERED))
                .orElse(0);
        if (values.size() * copies < count) {
            throw list.error("there are too few of these for " + count + " items", "list one for each");
        }
        return new ValuePool(values, copies, node.flag("once", once && copies == 1 && rest == 0), rest);
    }

    private static void forbidSampling(YamlNode node, String what) {
        node.forbid(what + " is not a circle", SamplingReader.KEYS.toArray(String[]::new));
    }

    private static FeatureSpace color(YamlNode node, int count) {
        if (node.find("palette").isPresent()) {
            forbidSampling(node, "a palette");
            node.forbid("a palette is not a circle", "wheel");
            return pool(
                    node,
                    node.get("palette"),
                    node.list("palette").stream()
                            .<ItemValue>map(ItemValue.Color::read)
                            .toList(),
                    count,
                    false);
        }
        node.forbid("this is for a palette", "copies", "not_within");
        YamlNode wheel = node.get("wheel").allow("lightness", "center", "radius", "colors");
        if (wheel.find("colors").isPresent()) {
            wheel.forbid("the colours are listed", "lightness", "center", "radius");
            List<CieLab> listed = ColorReader.readAll(wheel.get("colors"));
            return new CircularSpace.Colors(
                    SamplingReader.read(node, Feature.COLOR, count, Optional.of(listed.size())),
                    Optional.empty(),
                    listed);
        }
        List<YamlNode> center = wheel.get("center").pair();
        ColorWheel circle = new ColorWheel(
                wheel.get("lightness").number(1, 99),
                center.get(0).number(-128, 128),
                center.get(1).number(-128, 128),
                wheel.get("radius").number(1, 200));
        return new CircularSpace.Colors(
                SamplingReader.read(node, Feature.COLOR, count, Optional.empty()), Optional.of(circle), List.of());
    }

    private FeatureSpace shape(YamlNode node, int count) {
        // There are only so many shapes, and the log must hold the one that was shown.
        if (ShapeSpace.SHAPES % node.find("steps").map(n -> n.integer(2, 3600)).orElse(1) != 0) {
            throw node.get("steps").error("there are 360 shapes", "use a number of steps that divides 360");
        }
        return new CircularSpace.Shapes(
                SamplingReader.read(node, Feature.SHAPE, count, Optional.of(ShapeSpace.SHAPES)),
                node.find("images")
                        .map(n -> shapes.computeIfAbsent(n.text(), path -> ShapeSpace.Images.read(n, pinned)))
                        .orElse(new ShapeSpace.Contours()));
    }

    private static FeatureSpace location(YamlNode node, int count) {
        List<String> given =
                LAYOUTS.stream().filter(key -> node.find(key).isPresent()).toList();
        if (given.size() != 1) {
            throw node.error("locations need one layout", "give one of 'eccentricity', 'scatter', 'grid' and 'places'");
        }
        String layout = given.get(0);
        if (!layout.equals("eccentricity")) {
            forbidSampling(node, "this layout");
        }
        if (!layout.equals("scatter")) {
            node.forbid("this is for a scatter", SCATTER_KEYS.toArray(String[]::new));
        }
        if (!layout.equals("grid")) {
            node.forbid("this is for a grid", "spacing");
        }
        List<Length> center = node.find("around").map(Length::point).orElse(List.of(Length.ZERO, Length.ZERO));
        return switch (layout) {
            case "scatter" -> scatter(node, center, count);
            case "grid" -> pool(node, node.get("grid"), grid(node, center), count, false);
            case "places" ->
                pool(
                        node,
                        node.get("places"),
                        node.list("places").stream()
                                .map(n -> shifted(n, Length.point(n), center))
                                .toList(),
                        count,
                        false);
            default ->
                new CircularSpace.Ring(
                        SamplingReader.read(node, Feature.LOCATION, count, Optional.empty()),
                        center.get(0),
                        center.get(1),
                        Length.size(node.get("eccentricity")));
        };
    }

    private static FeatureSpace scatter(YamlNode node, List<Length> center, int count) {
        List<Length> size =
                node.get("scatter").pair().stream().map(Length::size).toList();
        Length apart = node.find("apart").map(Length::offset).orElse(Length.ZERO);
        Length clear = node.find("clear").map(Length::offset).orElse(Length.ZERO);
        Length unit = unitOf(node, List.of(size.get(0), size.get(1), apart, clear, center.get(0), center.get(1)));
        Scatter scatter = new Scatter(
                unit,
                center.get(0).value(),
                center.get(1).value(),
                size.get(0).value(),
                size.get(1).value(),
                apart.value(),
                clear.value(),
                node.find("per_quadrant").map(n -> n.integer(1, 360)).orElse(Integer.MAX_VALUE));
        if (!scatter.holds(count)) {
            throw node.get("scatter")
                    .error(
                            count + " items do not fit here",
                            "enlarge the rectangle, or ease 'apart', 'clear' or 'per_quadrant'");
        }
        return scatter;
    }

    /** Row by row from the top left. */
    private static List<ItemValue> grid(YamlNode node, List<Length> center) {
        int columns = node.get("grid").pair().get(0).integer(1, 100);
        int rows = node.get("grid").pair().get(1).integer(1, 100);
        Length spacing = Length.size(node.get("spacing"));
        return IntStream.range(0, rows * columns)
                .mapToObj(i -> shifted(
                        node,
                        List.of(
                                spacing.of(spacing.value() * (i % columns - (columns - 1) / 2.0)),
                                spacing.of(spacing.value() * ((rows - 1) / 2.0 - Math.floorDiv(i, columns)))),
                        center))
                .toList();
    }

    private static ItemValue shifted(YamlNode node, List<Length> point, List<Length> by) {
        return ItemValue.Place.at(IntStream.range(0, 2)
                .mapToObj(i -> unitOf(node, List.of(point.get(i), by.get(i)))
                        .of(point.get(i).value() + by.get(i).value()))
                .toList());
    }

    private static Length unitOf(YamlNode node, List<Length> lengths) {
        List<Length> units = lengths.stream()
                .filter(length -> length.value() != 0)
                .map(length -> length.of(1))
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw node.error("this layout mixes dva and px", "give all its lengths in one unit");
        }
        return units.isEmpty() ? Length.ZERO : units.get(0);
    }
}
