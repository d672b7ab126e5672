package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Labels;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The splits that were asked for, checked against a table.
 *
 * @param columns those that a unit's groups list; any that is not split by has an empty value
 * @param by all that were asked for, as the table spells them
 * @param pool the column that a model which is a hierarchy pools over
 */
record Grouping(List<String> columns, List<String> by, String pool, LevelOrder order) {
    /** A {@link FitUnit} has fields of its own for these. */
    private static final List<String> IN_EVERY_UNIT = List.of("id", "set_size", "feature");

    static Grouping of(TrialTable table, FitRequest request) {
        request.ignore().forEach(name -> column("--ignore", name, table));
        boolean severalFeatures = table.trials().stream()
                        .filter(trial -> trial.task() == Task.DISCRETE)
                        .map(trial -> trial.value(DiscreteReport.REPORTED))
                        .distinct()
                        .count()
                > 1;
        List<String> by = Stream.concat(
                        request.columns().stream(),
                        Stream.of(DiscreteReport.REPORTED)
                                .filter(column -> severalFeatures && !request.ignores(column)))
                .map(name -> column("--by", name, table))
                .distinct()
                .toList();
        String pool = request.pool().map(name -> column("--pool", name, table)).orElse("id");
        if (!pool.equals("id") && (by.contains(pool) || IN_EVERY_UNIT.contains(pool))) {
            throw new InputException(
                    "--pool",
                    "the fits are split by " + pool + ", so they cannot pool over it",
                    "pool over another column");
        }
        return new Grouping(
                by.stream().filter(name -> !IN_EVERY_UNIT.contains(name)).toList(),
                by,
                pool,
                request.formulas().levels());
    }

    Grouping listing(List<String> allColumns, LevelOrder theirOrder) {
        return new Grouping(allColumns, by, pool, theirOrder);
    }

    /** The column of this name, or failing that of this name in another letter case. */
    static String column(String flag, String typed, TrialTable table) {
        String name = typed.strip();
        List<String> known = new ArrayList<>(table.labelNames());
        known.addAll(IN_EVERY_UNIT);
        known.addAll(List.of("cue", "task"));
        return known.contains(name)
                ? name
                : known.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                flag, "there is no column '" + name + "'", Spelling.suggest(name, known)));
    }

    Labels of(Trial trial) {
        return new Labels(
                columns,
                columns.stream()
                        .map(column -> by.contains(column) ? trial.value(column) : "")
                        .toList());
    }
}
