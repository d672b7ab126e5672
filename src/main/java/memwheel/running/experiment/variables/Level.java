package memwheel.running.experiment.variables;

import java.util.Map;
import memwheel.running.grammar.Unit;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Labels;

/**
 * One level of a factor.
 *
 * @param columns what it puts in the trial table
 * @param weight how often it comes, relative to the others
 */
record Level(Labels columns, int weight, Map<String, YamlNode> variables) {
    static Level of(String factor, String name, int weight, Map<String, YamlNode> variables) {
        return new Level(Labels.NONE.with(factor, name), weight, variables);
    }

    /** One that sets the factor's own variable, and is named by its value. */
    static Level of(String factor, String name, YamlNode value) {
        return of(factor, name, 1, Map.of(factor, value));
    }

    /** One that is a number, which its column holds without the unit. An empty one is none. */
    static Level of(String factor, String cell, Unit unit, YamlNode source) {
        return of(factor, cell, source.withText(cell.isEmpty() ? "none" : (cell + " " + unit.symbol()).strip()));
    }
}
