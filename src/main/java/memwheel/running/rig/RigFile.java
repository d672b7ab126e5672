package memwheel.running.rig;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import memwheel.files.Bundled;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;

/** Reads a rig file. */
public final class RigFile {
    private static final String BUNDLED = "calibration/default.yaml";

    private RigFile() {}

    /** The rig for piloting: the mouse as the tracker, sRGB, and whatever screen there is. */
    public static Rig bundled() {
        return parse(YamlFile.parse(BUNDLED, Bundled.text(BUNDLED).orElseThrow()));
    }

    public static Rig read(Path file) {
        return parse(YamlFile.read(file));
    }

    /**
     * The same, for a user who is about to use the rig.
     *
     * @param warnings told if the letters of the rig's name had to be guessed
     */
    public static Rig read(Path file, Consumer<String> warnings) {
        return parse(YamlFile.read(file, warnings));
    }

    public static Rig parse(YamlNode root) {
        root.allow("name", "screen", "color", "tracker", "photodiode", "triggers");
        YamlNode screen =
                root.get("screen").allow("resolution", "width", "distance", "refresh_rate", "monitor", "adapt");
        List<YamlNode> resolution = screen.get("resolution").pair();
        return new Rig(
                root.find("name").map(YamlNode::text).orElse("unnamed rig"),
                new Screen(
                        resolution.get(0).integer(100, 16384),
                        resolution.get(1).integer(100, 16384),
                        Quantity.centimetres(screen.get("width")),
                        Quantity.centimetres(screen.get("distance")),
                        Quantity.measure(screen.get("refresh_rate"), 20, 1000, Unit.HERTZ)),
                screen.find("monitor").map(n -> n.integer(1, 16)).orElse(1),
                screen.find("adapt").map(YamlNode::flag).orElse(false),
                root.find("color").map(RigFile::colorimetry).orElse(Colorimetry.SRGB),
                tracker(root.get("tracker")),
                root.find("photodiode").map(RigFile::photodiode),
                root.find("triggers").map(TriggerSection::read),
                root);
    }

    private static Colorimetry colorimetry(YamlNode color) {
        if (!color.isMapping()) {
            color.oneOf(List.of("srgb"));
            return Colorimetry.SRGB;
        }
        color.allow("red", "green", "blue", "white", "black");
        List<Colorimetry.Channel> channels = Stream.of("red", "green", "blue")
                .map(name -> color.get(name).allow("luminance", "x", "y", "gamma"))
                .map(channel -> new Colorimetry.Channel(
                        light(channel, 0.01),
                        OptionalDouble.of(channel.get("gamma").number(0.5, 5))))
                .toList();
        Xyz white = light(color.get("white").allow("luminance", "x", "y"), 0.1);
        Xyz black = color.find("black")
                .map(n -> light(n.allow("luminance", "x", "y"), 0))
                .orElse(Xyz.ZERO);
        try {
            return new Colorimetry(channels, white, black);
        } catch (IllegalArgumentException e) {
            throw color.error(
                    "red, green and blue do not span a gamut", "measure again with 'memwheel calibrate color'");
        }
    }

    private static Xyz light(YamlNode reading, double leastLuminance) {
        return Xyz.ofYxy(
                reading.get("luminance").number(leastLuminance, 1e5),
                reading.get("x").number(0.001, 0.8),
                reading.get("y").number(0.001, 0.9));
    }

    private static TrackerSettings tracker(YamlNode tracker) {
        tracker.allow("kind", "address", "library", "calibration", "drift_check", "eye", "commands");
        YamlNode kindNode = Objects.requireNonNullElseGet(tracker.entries().get("kind"), () -> tracker.get("kind"));
        TrackerSettings.Kind kind = kindNode.oneOf(TrackerSettings.Kind.class);
        if (kind == TrackerSettings.Kind.EYELINK && tracker.find("address").isEmpty()) {
            throw tracker.error("the EyeLink has no address", "add 'address:', which is 100.1.1.1 as it is delivered");
        }
        return new TrackerSettings(
                kind,
                tracker.find("address").map(YamlNode::text).orElse(""),
                tracker.find("library").map(YamlNode::text),
                tracker.find("calibration")
                        .map(n -> n.oneOf(List.of("h3", "hv3", "hv5", "hv9", "hv13")))
                        .orElse("hv9")
                        .toUpperCase(Locale.ROOT),
                tracker.find("drift_check")
                        .map(n -> n.oneOf(TrackerSettings.DriftCheck.class))
                        .orElse(TrackerSettings.DriftCheck.BLOCK),
                tracker.find("eye").map(n -> n.oneOf(TrackerSettings.Eye.class)),
                tracker.list("commands").stream().map(YamlNode::text).toList());
    }

    private static Rig.Photodiode photodiode(YamlNode patch) {
        patch.allow("corner", "size");
        String corner = patch.get("corner").oneOf(List.of("top-left", "top-right", "bottom-left", "bottom-right"));
        return new Rig.Photodiode(corner.endsWith("right"), corner.startsWith("top"), Length.size(patch.get("size")));
    }
}
