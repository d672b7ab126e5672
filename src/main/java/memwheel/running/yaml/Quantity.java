package memwheel.running.yaml;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.running.grammar.Calculation;
import memwheel.running.grammar.Expression;
import memwheel.running.grammar.Unit;
import memwheel.running.grammar.Vocabulary;

/**
 * A value of a file that is a number with its unit, as {@code 500 ms} or {@code 1 s - 200 ms} is.
 *
 * @param unit a base unit
 */
public record Quantity(double value, Unit unit) {
    /** In any unit or none. */
    public static Quantity of(YamlNode node) {
        Expression expression = node.expression();
        if (expression instanceof Expression.Name) {
            throw node.error("'" + node.text() + "' is not a number", "write digits, with the unit if it has one");
        }
        Calculation sum = node.calculation(Vocabulary.NONE);
        if (sum.draws()) {
            throw node.error(
                    "chance cannot decide this value here",
                    "give the draw a name under 'random', and use that variable");
        } else if (sum.meaning().unit().isEmpty() || !Double.isFinite(sum.number())) {
            throw node.error("'" + node.text() + "' does not come to a number", "check the sum");
        }
        // Sums of decimals are not exact in binary.
        return new Quantity(
                expression.isCompound() ? Double.parseDouble(Decimals.significant(sum.number(), 12)) : sum.number(),
                sum.unit());
    }

    /** In the base of one of these units. A bare number is never accepted: its unit would be a guess. */
    public static Quantity of(YamlNode node, Unit... units) {
        Optional<Quantity> given = Optional.of(node)
                .filter(any -> !(node.expression() instanceof Expression.Name))
                .map(Quantity::of);
        for (Unit unit : units) {
            if (given.isPresent() && unit.accepts(given.get().unit)) {
                return new Quantity(given.get().value, unit.base());
            }
        }
        throw lacksUnit(
                node, given.map(found -> Decimals.significant(found.value, 6)).orElse("2"), units);
    }

    public static InputException lacksUnit(YamlNode node, String example, Unit... units) {
        return node.error(
                "'" + node.text() + "' is not a number with its unit",
                Stream.of(units)
                        .map(unit -> "'" + example + " " + unit.symbol() + "'")
                        .collect(Collectors.joining(" or ", "write it as ", "")));
    }

    public static double seconds(YamlNode node, double max) {
        return measure(node, 0, max, Unit.SECONDS, Unit.MILLISECONDS);
    }

    /** A share from 0 to 1, written as {@code 0.75} or {@code 75%}. */
    public static double share(YamlNode node) {
        return of(node).unit == Unit.PERCENT ? measure(node, 0, 100, Unit.PERCENT) / 100 : node.number(0, 1);
    }

    public static double centimetres(YamlNode node) {
        return measure(node, 1, 2000, Unit.CENTIMETRES, Unit.MILLIMETRES);
    }

    /** The value in the first of these units, checked against a range in that unit. */
    public static double measure(YamlNode node, double min, double max, Unit... units) {
        return node.within(of(node, units).value / units[0].inBase(), min, max, " " + units[0].symbol());
    }

    /** As a file could write it, with a time in milliseconds. */
    String text() {
        Unit shown = unit == Unit.SECONDS ? Unit.MILLISECONDS : unit;
        return (Decimals.significant(value / shown.inBase(), 12) + " " + shown.symbol()).strip();
    }
}
