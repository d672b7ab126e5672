package memwheel.fitting.plan;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * How a table's trials fall into the conditions of its fits.
 *
 * @param by the columns that split the fits, apart from the participant, the set size and the feature
 * @param order that of the levels of every column
 * @param of a trial's values of those columns, which are empty where its request does not split by one, and of the factors of
 *     its formulas
 * @param further the other factors in which the errors are tested: the set size, and unless the fits have factors, those that
 *     were declared
 * @param incidental those that the design does not balance, which are tested only where the cells can bear them
 */
public record Conditions(
        List<String> by, LevelOrder order, Function<Trial, Labels> of, List<String> further, List<String> incidental) {
    /** These tell different responses apart, and are no conditions whose effect could be tested. */
    public static final Set<String> NEVER_CROSSED =
            Set.of("feature", "task", "reports", DiscreteReport.REPORTED, "experiment", "session_kind");
}
