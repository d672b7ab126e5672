package memwheel.fitting.analysis.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.formula.CellContrasts;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.AnovaTypeTest;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.util.MathArrays;

/**
 * Whether the responses themselves differ between conditions, before any model is asked why. The measure is the mean absolute
 * error of reports, or the share of correct choices. Neither is biased by the number of trials, and neither can be wild.
 */
public final class ErrorTests {
    /** Factors that would make more cells than this are left out. */
    private static final int MOST_CELLS = 100;

    private record Source(FactorLevels condition, Measure measure) {}

    private record Score(Source source, String id, Labels cell, double value) {}

    private final List<Score> scores;
    private final Map<String, List<String>> levels;

    /** Whether the data are of one participant, whose trials are then the sample. */
    private final boolean alone;

    private ErrorTests(List<Score> scores, Map<String, List<String>> levels, boolean alone) {
        this.scores = scores;
        this.levels = levels;
        this.alone = alone;
    }

    /** One for each experiment, task and feature whose trials differ in any factor. */
    public static List<EffectTable> of(TrialTable table, Conditions conditions) {
        List<EffectTable> tables = new ArrayList<>();
        Partition.of(
                        table.trials().stream()
                                .flatMap(trial -> scores(trial, conditions))
                                .toList(),
                        Score::source)
                .forEach((source, all) -> {
                    Map<String, List<String>> levels = levels(all, conditions.order());
                    List<Score> complete = all.stream()
                            .map(one -> new Score(source, one.id, one.cell.only(levels::containsKey), one.value))
                            .filter(one -> one.cell.names().size() == levels.size())
                            .toList();
                    if (!levels.isEmpty() && !complete.isEmpty()) {
                        tables.add(new ErrorTests(
                                        complete,
                                        levels,
                                        Partition.of(all, Score::id).size() == 1)
                                .table(source));
                    }
                });
        return tables;
    }

    private static Stream<Score> scores(Trial trial, Conditions conditions) {
        Labels all = conditions.of().apply(trial);
        for (String column : conditions.further()) {
            all = all.with(column, trial.value(column));
        }
        Labels cell = all.only(name -> !Conditions.NEVER_CROSSED.contains(name));
        Labels apart = all.only(Conditions.NEVER_CROSSED::contains);
        if (trial instanceof ReportTrial report && trial.task() == Task.MEMORY) {
            return report.reported().stream()
                    .map(feature -> new Score(
                            new Source(new FactorLevels(apart, List.of(feature)).source(), Measure.MEAN_ABSOLUTE_ERROR),
                            trial.id(),
                            cell,
                            Math.abs(report.error(feature))));
        } else if (trial instanceof ChoiceTrial choice) {
            FactorLevels condition =
                    new FactorLevels(apart.with(FactorLevels.TASK, trial.task().label()), trial.features());
            return choice.correct().stream()
                    .map(right ->
                            new Score(new Source(condition, Measure.SHARE_CORRECT), trial.id(), cell, right ? 1 : 0));
        }
        return Stream.empty();
    }

    private static Map<String, List<String>> levels(List<Score> scores, LevelOrder order) {
        List<Labels> cells = scores.stream().map(Score::cell).distinct().toList();
        Map<String, List<String>> levels = new LinkedHashMap<>();
        int count = 1;
        for (String factor :
                cells.stream().flatMap(cell -> cell.names().stream()).distinct().toList()) {
            List<String> own = order.sorted(
                    factor,
                    cells.stream()
                            .map(cell -> cell.get(factor))
                            .filter(level -> !level.isEmpty())
                            .toList());
            if (own.size() > 1 && count * own.size() <= MOST_CELLS) {
                levels.put(factor, own);
                count *= own.size();
            }
        }
        return levels;
    }

    private EffectTable table(Source source) {
        String quantity = source.measure.label();
        Map<Labels, List<Score>> byCell = Partition.of(scores, score -> ordered(score.cell));
        Map<Labels, Variable> cells = new LinkedHashMap<>();
        for (Labels cell : crossing(List.copyOf(levels.keySet()))) {
            Map<String, Double> byId = new LinkedHashMap<>();
            Partition.of(byCell.getOrDefault(cell, List.of()), Score::id)
                    .forEach(
                            (id, own) -> byId.put(id, Mean.of(own, Score::value).value()));
            if (!byId.isEmpty()) {
                cells.put(cell, Variable.of("", quantity, cell, byId));
            }
        }
        EffectTable table = new EffectTable(
                "",
                quantity,
                source.measure.words(),
                source.condition,
                levels,
                cells,
                Map.of(quantity, cells),
                List.of());
        List<String> between = levels.keySet().stream()
                .filter(factor -> alone || !table.isWithin(factor))
                .toList();
        return table.with(Formula.crossing(List.copyOf(levels.keySet())).fixed().terms().stream()
                .map(term -> test(term, between, cells, byCell))
                .toList());
    }

    private List<Labels> crossing(List<String> factors) {
        List<Labels> cells = List.of(Labels.NONE);
        for (String factor : factors) {
            cells = Labels.crossed(cells, factor, levels.getOrDefault(factor, List.of()));
        }
        return cells;
    }

    private Labels ordered(Labels cell) {
        return FactorLevels.filled(List.copyOf(levels.keySet()), cell::get);
    }

    /** The other factors are averaged over those of their cells in which the term has all of its own. */
    private Effect test(Term term, List<String> between, Map<Labels, Variable> cells, Map<Labels, List<Score>> byCell) {
        List<String> factors = term.columns();
        boolean ofGroups = !alone && factors.stream().anyMatch(between::contains);
        CellContrasts grid = CellContrasts.of(
                factors.stream()
                        .<Regressor>map(
                                factor -> new Regressor.Factor(factor, levels.getOrDefault(factor, List.of()), false))
                        .toList(),
                factors);
        List<Labels> others = crossing(levels.keySet().stream()
                .filter(factor -> !factors.contains(factor))
                .toList());
        List<Labels> strata = others.stream()
                .filter(stratum ->
                        grid.cells().stream().allMatch(cell -> cells.containsKey(ordered(stratum.withAll(cell)))))
                .toList();
        if (strata.isEmpty()) {
            Labels empty = crossing(List.copyOf(levels.keySet())).stream()
                    .filter(cell -> !cells.containsKey(cell))
                    .findFirst()
                    .orElseThrow();
            return Effect.untestable(term, factors, ofGroups, 0, "no trial has " + CellContrasts.words(empty));
        }
        Map<Labels, double[]> weights = new LinkedHashMap<>();
        for (Labels stratum : strata) {
            for (int c = 0; c < grid.cells().size(); c++) {
                int place = c;
                weights.put(
                        ordered(stratum.withAll(grid.cells().get(c))),
                        grid.contrasts().stream()
                                .mapToDouble(own -> own[place] / strata.size())
                                .toArray());
            }
        }
        // Each group is an independent sample of its own part of the contrasts, and the parts add up.
        Map<Labels, List<Labels>> groups = Partition.of(weights.keySet(), cell -> cell.only(between::contains));
        List<List<double[]>> parts = groups.values().stream()
                .map(own -> alone
                        ? ofTrials(
                                byCell.getOrDefault(own.get(0), List.of()),
                                Objects.requireNonNull(weights.get(own.get(0))))
                        : ofPeople(own, cells, weights))
                .toList();
        CellContrasts sum = new CellContrasts(
                List.copyOf(groups.keySet()),
                List.of(DoubleStream.generate(() -> 1).limit(parts.size()).toArray()));
        int people = alone ? 1 : parts.stream().mapToInt(List::size).sum();
        return AnovaTypeTest.of(TestResult.Kind.MEANS, parts, sum.contrasts())
                .map(test ->
                        Effect.tested(term, factors, ofGroups, TermTests.size(term, test), test.ofParticipants(people)))
                .orElseGet(() -> Effect.untestable(
                        term,
                        factors,
                        ofGroups,
                        people,
                        sum.whyUntestable(parts, TestResult.FEWEST, alone ? "trials" : "participants")));
    }

    private static List<double[]> ofTrials(List<Score> trials, double[] weights) {
        return trials.stream()
                .map(trial -> MathArrays.scale(trial.value, weights))
                .toList();
    }

    /** Of those who have all these cells. */
    private static List<double[]> ofPeople(
            List<Labels> own, Map<Labels, Variable> cells, Map<Labels, double[]> weights) {
        List<double[]> people = new ArrayList<>();
        for (String id : Objects.requireNonNull(cells.get(own.get(0))).byId().keySet()) {
            people.add(own.stream()
                    .map(cell -> MathArrays.scale(
                            Objects.requireNonNull(cells.get(cell)).of(id), weights.get(cell)))
                    .reduce(MathArrays::ebeAdd)
                    .orElseThrow());
        }
        people.removeIf(person -> Double.isNaN(person[0]));
        return people;
    }
}
