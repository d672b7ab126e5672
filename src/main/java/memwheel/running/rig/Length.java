package memwheel.running.rig;

import java.util.List;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.Quantity;
import memwheel.running.yaml.YamlNode;

/** A distance on the screen, in the unit that the experiment gave. {@link Screen} turns it into pixels. */
public sealed interface Length {
    Length ZERO = new Pixels(0);

    double value();

    /** Degrees of visual angle. */
    record Dva(double value) implements Length {
        @Override
        public Length of(double other) {
            return new Dva(other);
        }
    }

    record Pixels(double value) implements Length {
        @Override
        public Length of(double other) {
            return new Pixels(other);
        }
    }

    /** Reads a size, which is above zero. */
    static Length size(YamlNode node) {
        Length length = offset(node);
        if (length.value() <= 0) {
            throw node.error(node.text() + " is not above zero", "give a positive size");
        }
        return length;
    }

    /** Reads a signed distance. */
    static Length offset(YamlNode node) {
        if (node.is("0")) {
            return ZERO;
        }
        return Quantity.of(node, Unit.DVA, Unit.PIXELS).unit() == Unit.DVA
                ? new Dva(Quantity.measure(node, -80, 80, Unit.DVA))
                : new Pixels(Quantity.measure(node, -16384, 16384, Unit.PIXELS));
    }

    /** Reads {@code [x, y]}. */
    static List<Length> point(YamlNode node) {
        return node.pair().stream().map(Length::offset).toList();
    }

    /** Another distance in the same unit. */
    Length of(double other);

    static Length size(YamlNode mapping, String key) {
        return size(mapping.get(key));
    }
}
