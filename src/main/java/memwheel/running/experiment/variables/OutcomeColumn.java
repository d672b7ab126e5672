package memwheel.running.experiment.variables;

import memwheel.running.grammar.Calculation;
import memwheel.running.yaml.YamlNode;

/** A column of the trial table that an expression gives when a trial has ended. */
public record OutcomeColumn(String name, Calculation value) {
    static OutcomeColumn read(YamlNode node, SessionNames names) {
        Factor.checkFree(node);
        Calculation value = node.calculation(names);
        if (node.key().equals("set_size")) {
            throw node.error("the trial table has this column already", "choose another name");
        }
        if (value.draws()) {
            throw node.error("a column leaves nothing to chance", "put this under 'random'");
        }
        return new OutcomeColumn(Factor.nameOf(node), value);
    }
}
