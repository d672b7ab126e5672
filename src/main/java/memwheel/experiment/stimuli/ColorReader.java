package memwheel.experiment.stimuli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import memwheel.rig.CieLab;
import memwheel.rig.Colorimetry;
import memwheel.yaml.YamlNode;

/** Reads a colour: a name, {@code "#RRGGBB"} in sRGB, or {@code {lab: [L, a, b]}}. */
public final class ColorReader {
    private static final Map<String, Integer> NAMED = new TreeMap<>(Map.ofEntries(
            Map.entry("black", 0x000000),
            Map.entry("white", 0xFFFFFF),
            Map.entry("gray", 0x808080),
            Map.entry("light-gray", 0xC0C0C0),
            Map.entry("dark-gray", 0x404040),
            Map.entry("red", 0xFF0000),
            Map.entry("orange", 0xFF8C00),
            Map.entry("yellow", 0xFFFF00),
            Map.entry("green", 0x00FF00),
            Map.entry("dark-green", 0x006400),
            Map.entry("cyan", 0x00FFFF),
            Map.entry("blue", 0x0000FF),
            Map.entry("light-blue", 0x64A0FF),
            Map.entry("dark-blue", 0x00008B),
            Map.entry("purple", 0x8000C0),
            Map.entry("pink", 0xFF80C0)));

    private ColorReader() {}

    public static CieLab read(YamlNode node) {
        if (node.isMapping()) {
            List<YamlNode> lab = node.allow("lab").get("lab").list();
            if (lab.size() != 3) {
                throw node.error("a CIELAB colour has three numbers", "write {lab: [L, a, b]}");
            }
            return new CieLab(
                    lab.get(0).number(0, 100),
                    lab.get(1).number(-200, 200),
                    lab.get(2).number(-200, 200));
        }
        if (node.word().matches("#[0-9a-f]{6}")) {
            return Colorimetry.SRGB.lab(Integer.parseInt(node.word().substring(1), 16));
        }
        String name = node.withText(node.word().replace("grey", "gray")).oneOf(NAMED.keySet());
        return Colorimetry.SRGB.lab(Objects.requireNonNull(NAMED.get(name)));
    }
}
