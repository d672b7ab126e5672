package memwheel.running.yaml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A number with its unit, as in {@code 500 ms}. A bare number is never accepted: its unit would be a guess. */
public record Quantity(double value, Unit unit) {
    private static final Pattern FORM = Pattern.compile("([+−-]?[\\d.,]+(?:e[+-]?\\d+)?)\\h*(.*)");

    /** A unit, with its spellings. */
    public enum Unit {
        SECONDS(1, "s", "sec", "second", "seconds"),
        MILLISECONDS(1e-3, "ms", "msec"),
        MINUTES(1, "min", "minute", "minutes"),
        FRAMES(1, "frames", "frame"),
        DVA(1, "dva", "deg", "°", "degrees"),
        PIXELS(1, "px", "pixels", "pixel"),
        DEGREES(1, "deg", "°", "degrees", "degree"),
        CENTIMETRES(1, "cm"),
        MILLIMETRES(0.1, "mm"),
        HERTZ(1, "Hz"),
        CYCLES_PER_DEGREE(1, "cpd", "c/deg", "cycles/deg"),
        DVA_PER_SECOND(1, "dva/s", "deg/s", "°/s"),
        DEGREES_PER_SECOND(1, "deg/s", "°/s"),
        PERCENT(1, "%");

        private final double inFirstOfKind;
        private final String symbol;
        private final Pattern spellings;

        Unit(double inFirstOfKind, String... spellings) {
            this.inFirstOfKind = inFirstOfKind;
            this.symbol = spellings[0];
            this.spellings = Pattern.compile(String.join("|", spellings), Pattern.CASE_INSENSITIVE);
        }
    }

    public static Quantity of(YamlNode node, Unit... units) {
        Matcher form = FORM.matcher(node.word());
        if (form.matches()) {
            for (Unit unit : units) {
                if (unit.spellings.matcher(form.group(2)).matches()) {
                    return new Quantity(node.withText(form.group(1)).number(-1e9, 1e9), unit);
                }
            }
        }
        String example = form.matches() ? form.group(1) : "2";
        throw node.error(
                "'" + node.text() + "' is not a number with its unit",
                Stream.of(units)
                        .map(unit -> "'" + example + " " + unit.symbol + "'")
                        .collect(Collectors.joining(" or ", "write it as ", "")));
    }

    public static double seconds(YamlNode node, double max) {
        return measure(node, 0, max, Unit.SECONDS, Unit.MILLISECONDS);
    }

    /** A share from 0 to 1, written as {@code 0.75} or {@code 75%}. */
    public static double share(YamlNode node) {
        return node.text().endsWith("%") ? measure(node, 0, 100, Unit.PERCENT) / 100 : node.number(0, 1);
    }

    public static double centimetres(YamlNode node) {
        return measure(node, 1, 2000, Unit.CENTIMETRES, Unit.MILLIMETRES);
    }

    /** The value in the first of these units, checked against a range in that unit. */
    public static double measure(YamlNode node, double min, double max, Unit... units) {
        Quantity quantity = of(node, units);
        return node.within(quantity.value * quantity.unit.inFirstOfKind, min, max, " " + units[0].symbol);
    }
}
