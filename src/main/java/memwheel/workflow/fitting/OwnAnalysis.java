package memwheel.workflow.fitting;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.fitting.plan.Redundancy;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.FitSection;
import memwheel.running.experiment.variables.Factors;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.TrialTable;

/**
 * The analysis that an experiment names, with what its design says of its factors.
 *
 * @param incidental the possible factors that its conditions do not balance, the likeliest to matter first
 */
public record OwnAnalysis(FitSection section, List<String> incidental) {
    /** A table's column or a computed word with more values than these is taken to name stimuli, and not conditions. */
    private static final int MOST_IN_TABLE = 6;

    private static final int MOST_COMPUTED = 3;

    private static final String SET_SIZE = "set_size";

    public static OwnAnalysis of(Experiment experiment, TrialTable trials) {
        Factors factors = experiment.trials().factors();
        List<String> inCells = factors.cells(false).stream()
                .flatMap(cell -> cell.levels().names().stream())
                .distinct()
                .toList();
        Set<String> declared = factors.levels().keySet();
        Function<String, Set<String>> values = column ->
                Partition.of(trials.trials(), trial -> trial.value(column)).keySet();
        // The finer comes first, so that a trial's type is preferred to the right answer that follows from it.
        Stream<String> undeclared = Stream.concat(
                        inCells.stream().filter(column -> !column.equals(Factors.TABLE_ROW)),
                        factors.names().stream()
                                .filter(column ->
                                        !factors.session().participant().names().contains(column)
                                                && factors.columns().stream()
                                                        .noneMatch(outcome ->
                                                                outcome.name().equals(column)))
                                .filter(column ->
                                        values.apply(column).stream().allMatch(value -> value.matches("\\p{L}.*"))))
                .filter(column -> !declared.contains(column)
                        && values.apply(column).size() <= (inCells.contains(column) ? MOST_IN_TABLE : MOST_COMPUTED))
                .sorted(Comparator.comparingInt(column -> -values.apply(column).size()));
        List<Labels> cells = trials.trials().stream()
                .map(trial -> trial.labels().only(inCells::contains).with(SET_SIZE, trial.value(SET_SIZE)))
                .distinct()
                .toList();
        // The fits go by set size, so a condition that is only another name for it gives way.
        Predicate<String> balanced = column -> column.equals(SET_SIZE)
                ? inCells.contains(SET_SIZE) || Redundancy.follows(SET_SIZE, inCells::contains, cells)
                : declared.contains(column)
                        && inCells.contains(column)
                        && !(Redundancy.follows(column, SET_SIZE::equals, cells)
                                && Redundancy.follows(SET_SIZE, column::equals, cells));
        return new OwnAnalysis(
                experiment.fit(),
                Stream.of(Stream.of(SET_SIZE), undeclared, declared.stream())
                        .flatMap(Function.identity())
                        .filter(balanced.negate())
                        .distinct()
                        .toList());
    }
}
