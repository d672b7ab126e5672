package memwheel.running.experiment.variables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.files.Decimals;
import memwheel.running.yaml.YamlNode;

/**
 * A number in any unit or none, which chance or a staircase can move. Times are in seconds.
 *
 * @param source where the file gives it
 */
record Amount(double value, String unit, YamlNode source) {
    private static final Pattern FORM = Pattern.compile("([+−-]?[\\d.,]+)\\h*(.*)");

    static Amount read(YamlNode node) {
        Matcher form = FORM.matcher(node.word());
        if (!form.matches()) {
            throw node.error("'" + node.text() + "' is not a number", "write one, with its unit if it has one");
        }
        double value = node.withText(form.group(1)).number(-1e9, 1e9);
        return form.group(2).equals("ms")
                ? new Amount(value / 1000, "s", node)
                : new Amount(value, form.group(2), node);
    }

    /** Reads another in the same unit. */
    Amount like(YamlNode node) {
        Amount other = read(node);
        if (!other.unit.equals(unit)) {
            throw node.error("'" + node.text() + "' is not in the unit of '" + source.text() + "'", "give both in one");
        }
        return other;
    }

    Amount at(double other) {
        return new Amount(other, unit, source);
    }

    boolean isTime() {
        return unit.equals("s");
    }

    /** Whether it is written as a whole number of things. */
    boolean isCount() {
        return source.word().matches("-?\\d+(\\h*frames?)?");
    }

    Level level(String name) {
        String number = Decimals.significant(Math.abs(value) < 1e-9 ? 0 : value, 6);
        return Level.of(name, number, source.withText((number + " " + unit).strip()));
    }
}
