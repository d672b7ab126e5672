package memwheel.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import memwheel.model.Model;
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
        List<StudyPart> parts = new ArrayList<>();
        int place = 0;
        for (Map.Entry<ModelPlan, List<Trial>> part : byPlan.entrySet()) {
            Grouping grouping = Grouping.of(table, part.getKey()).listing(columns);
            parts.add(new StudyPart(part.getKey(), new TrialTable(part.getValue()), grouping, place));
            place += part.getValue().stream()
                    .map(Trial::features)
                    .mapToInt(List::size)
                    .sum();
        }
        return parts;
    }

    static StudyPart undivided(TrialTable table) {
        return new StudyPart(ModelPlan.STANDARD, table, Grouping.of(table, ModelPlan.STANDARD), 0);
    }

    boolean concerns(Model model) {
        return table.trials().stream().anyMatch(trial -> TrialSplitter.concerns(model, trial));
    }
}
