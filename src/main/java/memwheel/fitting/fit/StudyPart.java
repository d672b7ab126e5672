package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Model;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The trials that follow one plan.
 *
 * @param firstPlace the number of responses in the parts before it
 */
record StudyPart(ModelPlan plan, TrialTable table, Grouping grouping, int firstPlace) {
    /** In order of first appearance. Their groups all have the same columns, so that one table can list their fits. */
    static List<StudyPart> of(TrialTable table, Function<Trial, ModelPlan> plans) {
        Map<ModelPlan, List<Trial>> byPlan = Partition.of(table.trials(), plans);
        List<String> columns = byPlan.keySet().stream()
                .flatMap(plan -> Grouping.of(table, plan).splitBy().stream())
                .distinct()
                .toList();
        List<String> ordered = new ArrayList<>(columns);
        byPlan.keySet().forEach(plan -> ordered.addAll(factors(plan, table)));
        LevelOrder order = byPlan.keySet().stream()
                .map(plan -> plan.formulas().levels())
                .reduce(LevelOrder.NONE, LevelOrder::or)
                .completed(ordered, table.trials());
        List<StudyPart> parts = new ArrayList<>();
        int place = 0;
        for (Map.Entry<ModelPlan, List<Trial>> part : byPlan.entrySet()) {
            Grouping grouping = Grouping.of(table, part.getKey()).listing(columns, order);
            parts.add(new StudyPart(part.getKey(), new TrialTable(part.getValue()), grouping, place));
            place += part.getValue().stream()
                    .map(Trial::features)
                    .mapToInt(List::size)
                    .sum();
        }
        return parts;
    }

    /** The labels that a plan's formulas name, and that have few enough values for the report to show each. */
    private static List<String> factors(ModelPlan plan, TrialTable table) {
        return plan.formulas().isEmpty()
                ? List.of()
                : plan.formulas().columns(table).stream()
                        .filter(column ->
                                column.equals("cue") || table.labelNames().contains(column))
                        .filter(column -> table.trials().stream()
                                        .map(trial -> trial.value(column))
                                        .distinct()
                                        .count()
                                <= FormulaModel.MOST_VALUES_IN_CELLS)
                        .toList();
    }

    /** Gives a trial of this part its groups, and its levels of the formulas' factors. */
    Function<Trial, Labels> cells(TrialTable whole) {
        List<String> factors = factors(plan, whole);
        return trial -> {
            Labels cell = grouping.of(trial);
            for (String factor : factors) {
                cell = cell.with(factor, trial.value(factor));
            }
            return cell;
        };
    }

    static StudyPart undivided(TrialTable table) {
        return new StudyPart(ModelPlan.STANDARD, table, Grouping.of(table, ModelPlan.STANDARD), 0);
    }

    boolean concerns(Model model) {
        return table.trials().stream().anyMatch(trial -> TrialSplitter.concerns(model, trial));
    }
}
