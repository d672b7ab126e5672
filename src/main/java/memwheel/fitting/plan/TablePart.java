package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Model;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The trials that follow one request. Those of different parts never meet in one fit.
 *
 * @param firstPlace the number of responses in the parts before it
 * @param acrossSetSizes whether its request ignores the set size because the trials call for that, and not the user
 */
record TablePart(FitRequest request, TrialTable table, Grouping grouping, int firstPlace, boolean acrossSetSizes) {
    TablePart(FitRequest request, TrialTable table, Grouping grouping, int firstPlace) {
        this(request, table, grouping, firstPlace, false);
    }

    /** In order of first appearance. Their groups all have the same columns, so that one table can list their fits. */
    static List<TablePart> of(TrialTable table, Function<String, FitRequest> ofExperiment) {

        Map<FitRequest, String> firstWith = new HashMap<>();
        Map<String, String> hosts = new HashMap<>();
        Map<String, List<Trial>> byHost = Partition.of(
                table.trials(),
                trial -> hosts.computeIfAbsent(
                        trial.value("experiment"),
                        name -> firstWith.computeIfAbsent(ofExperiment.apply(name), request -> name)));
        List<TablePart> parts = new ArrayList<>();
        int place = 0;
        for (Map.Entry<String, List<Trial>> part : byHost.entrySet()) {
            FitRequest request = ofExperiment.apply(part.getKey()).observing(table);
            parts.add(new TablePart(request, new TrialTable(part.getValue()), Grouping.of(table, request), place));
            place += part.getValue().stream()
                    .map(Trial::features)
                    .mapToInt(List::size)
                    .sum();
        }
        List<String> columns = parts.stream()
                .flatMap(part -> part.grouping.columns().stream())
                .distinct()
                .toList();
        LevelOrder order = parts.stream().map(part -> part.grouping.order()).reduce(LevelOrder.NONE, LevelOrder::or);
        return parts.stream()
                .map(part ->
                        new TablePart(part.request, part.table, part.grouping.listing(columns, order), part.firstPlace))
                .toList();
    }

    TablePart pooledIfThin(List<CandidateModel> candidates) {
        return SetSizes.areTooThin(this, candidates)
                ? new TablePart(
                        request.toBuilder().ignore(List.of("set_size")).build(), table, grouping, firstPlace, true)
                : this;
    }

    /** Gives a trial of this part its groups, and its levels of those of the formulas' columns that have few. */
    Function<Trial, Labels> cells(TrialTable whole) {
        List<String> factors = request.formulas().columns(whole).stream()
                .filter(column -> column.equals("cue") || whole.labelNames().contains(column))
                .filter(column -> whole.trials().stream()
                                .map(trial -> trial.value(column))
                                .distinct()
                                .count()
                        <= FormulaModel.MOST_VALUES_IN_CELLS)
                .toList();
        return trial -> {
            Labels cell = grouping.of(trial);
            for (String factor : factors) {
                cell = cell.with(factor, trial.value(factor));
            }
            return cell;
        };
    }

    boolean concerns(Model model) {
        return table.trials().stream().anyMatch(trial -> TrialSplitter.concerns(model, trial));
    }

    /** As {@link Conditions#further}. */
    Stream<String> furtherFactors() {
        return testable(Stream.concat(request.formulas().levels().declared().keySet().stream(), Stream.of("set_size")))
                .filter(column -> !request.incidental().contains(column));
    }

    /** As {@link Conditions#incidental}. One that the fits are split by was asked for, and is always tested. */
    Stream<String> incidentalFactors() {
        return testable(request.incidental().stream())
                .filter(column -> !grouping.by().contains(column));
    }

    private Stream<String> testable(Stream<String> columns) {
        boolean hasFactors = !request.formulas().isPlain() || !Conditions.NEVER_CROSSED.containsAll(grouping.by());
        return columns.filter(column -> column.equals("set_size")
                        || (!hasFactors && table.labelNames().contains(column)))
                .filter(column -> !request.ignores(column));
    }
}
