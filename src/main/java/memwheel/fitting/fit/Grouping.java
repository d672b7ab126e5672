package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.HierarchicalModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Trait;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The splits that were asked for, checked against a table.
 *
 * @param columns those that a unit's groups list; any that is not split by has an empty value
 * @param splitBy the columns of the plan that a {@link FitUnit} has no field of its own for
 * @param pool the column that a hierarchical model pools over
 */
record Grouping(
        List<String> columns,
        List<String> splitBy,
        boolean bySetSize,
        boolean byFeature,
        String pool,
        LevelOrder order) {

    private static final List<String> IN_EVERY_UNIT = List.of("id", "set_size", "feature");

    static Grouping of(TrialTable table, ModelPlan plan) {
        List<String> by = plan.columns().stream()
                .map(name -> column("--by", name, table))
                .distinct()
                .toList();
        Optional<String> pool = plan.pool().map(name -> column("--pool", name, table));
        if (pool.isPresent()
                && !pool.get().equals("id")
                && (by.contains(pool.get()) || IN_EVERY_UNIT.contains(pool.get()))) {
            throw new InputException(
                    "--pool",
                    "the fits are split by " + pool.get() + ", so they cannot pool over it",
                    "pool over another column");
        }
        List<String> own =
                by.stream().filter(name -> !IN_EVERY_UNIT.contains(name)).toList();
        return new Grouping(
                own, own, by.contains("set_size"), by.contains("feature"), pool.orElse("id"), LevelOrder.NONE);
    }

    Grouping listing(List<String> allColumns, LevelOrder theirOrder) {
        return new Grouping(allColumns, splitBy, bySetSize, byFeature, pool, theirOrder);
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
                        .map(column -> splitBy.contains(column) ? trial.value(column) : "")
                        .toList());
    }

    boolean poolsParticipants(Model model) {
        return model instanceof HierarchicalModel ? pool.equals("id") : model.has(Trait.POOLS_PARTICIPANTS);
    }
}
