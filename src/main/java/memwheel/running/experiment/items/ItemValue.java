package memwheel.running.experiment.items;

import java.util.List;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Artwork;
import memwheel.running.yaml.YamlNode;

/** One attribute of one item. */
public sealed interface ItemValue {
    /** Its place on its circle, orientation doubled; NaN if it lies on none. */
    default double radians() {
        return Double.NaN;
    }

    /** What the trial table holds for it. */
    default String text() {
        return Decimals.exact(radians());
    }

    /** Whether a file can give it by this name. */
    default boolean isCalled(String name) {
        return text().equalsIgnoreCase(name);
    }

    default boolean isCircular() {
        return !Double.isNaN(radians());
    }

    /** An orientation, a direction or a shape. */
    record Angle(double radians) implements ItemValue {}

    record Color(CieLab color, String text, double radians) implements ItemValue {
        public static Color read(YamlNode node) {
            String name = node.isMapping()
                    ? node.get("lab").list().stream().map(YamlNode::text).collect(Collectors.joining("/"))
                    : node.word();
            return new Color(ColorReader.read(node), name, Double.NaN);
        }
    }

    /** The point x, y; on a ring, with a step of the eccentricity from there. */
    record Place(Length x, Length y, Length eccentricity, double radians) implements ItemValue {
        public static final Place CENTER = at(List.of(Length.ZERO, Length.ZERO));

        public static Place at(List<Length> point) {
            return new Place(point.get(0), point.get(1), Length.ZERO, Double.NaN);
        }

        public double xPx(Screen screen) {
            return screen.radiusPx(x) + (isCircular() ? screen.radiusPx(eccentricity) * Math.cos(radians) : 0);
        }

        public double yPx(Screen screen) {
            return screen.radiusPx(y) + (isCircular() ? screen.radiusPx(eccentricity) * Math.sin(radians) : 0);
        }
    }

    record Symbol(String text) implements ItemValue {}

    record Picture(String text, Artwork artwork) implements ItemValue {
        @Override
        public boolean isCalled(String name) {
            return text.equalsIgnoreCase(name)
                    || text.replaceFirst("\\.\\w+$", "").equalsIgnoreCase(name);
        }
    }

    /** Those of a menu's values that are right for this. A name may be in another letter case, unless the menu has this one. */
    default List<ItemValue> matchesIn(List<ItemValue> menu) {
        List<ItemValue> named = menu.stream()
                .filter(value -> equals(value) || (!(this instanceof Place) && text().equalsIgnoreCase(value.text())))
                .toList();
        List<ItemValue> exact =
                named.stream().filter(value -> text().equals(value.text())).toList();
        return exact.isEmpty() ? named : exact;
    }
}
