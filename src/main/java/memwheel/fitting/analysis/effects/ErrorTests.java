package memwheel.fitting.analysis.effects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Score;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.formula.CellContrasts;
import memwheel.fitting.formula.Formula;
import memwheel.fitting.formula.Regressor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.plan.Redundancy;
import memwheel.fitting.statistics.AnovaTypeTest;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.util.MathArrays;

/**
 * Whether the responses themselves differ between conditions, before any model is asked why. The measures are means of {@link Score}s, such as the absolute
 * error, which the number of trials does not bias.
 */
public final class ErrorTests {
    /** Factors that would make more cells than this are left out. */
    private static final int MOST_CELLS = 100;

    /** What each cell must keep for an incidental factor to join: of each participant's trials, and of a group's people. */
    private static final int FEWEST_TRIALS = 10;

    private static final int FEWEST_PEOPLE = 4;

    private final List<Score> scores;
    private final Map<String, List<String>> levels;

    /** Whether the data are of one participant, whose trials are then the sample. */
    private final boolean alone;

    private ErrorTests(List<Score> scores, Map<String, List<String>> levels, boolean alone) {
        this.scores = scores;
        this.levels = levels;
        this.alone = alone;
    }

    /** One for each experiment, task, feature and score. It has no effects where the trials differ in no factor, or a time or a side task does not vary. */
    public static List<EffectTable> of(TrialTable table, Conditions conditions) {
        List<EffectTable> tables = new ArrayList<>();
        Partition.of(Score.of(table, conditions), Score::source).forEach((source, all) -> {
            Map<String, List<String>> levels = levels(all, conditions);
            List<Score> complete = all.stream()
                    .map(one ->
                            new Score(source, one.id(), one.trial(), one.cell().only(levels::containsKey), one.value()))
                    .filter(one -> one.cell().names().size() == levels.size())
                    .toList();
            if (!complete.isEmpty()) {
                tables.add(new ErrorTests(
                                complete, levels, Partition.of(all, Score::id).size() == 1)
                        .table(source));
            }
        });
        return tables;
    }

    private static Map<String, List<String>> levels(List<Score> scores, Conditions conditions) {
        List<Labels> cells = scores.stream().map(Score::cell).distinct().toList();
        List<String> planned = cells.stream()
                .flatMap(cell -> cell.names().stream())
                .distinct()
                .filter(factor -> !conditions.incidental().contains(factor))
                .toList();
        Map<String, List<String>> levels = new LinkedHashMap<>();
        int count = 1;
        for (String factor : Stream.concat(
                        Redundancy.removed(planned, cells).stream(), conditions.incidental().stream())
                .toList()) {
            List<String> own = conditions
                    .order()
                    .sorted(
                            factor,
                            cells.stream()
                                    .map(cell -> cell.get(factor))
                                    .filter(level -> !level.isEmpty())
                                    .toList());
            if (own.size() > 1
                    && count * own.size() <= MOST_CELLS
                    && (planned.contains(factor) || bears(scores, levels.keySet(), factor, own))) {
                levels.put(factor, own);
                count *= own.size();
            }
        }
        return levels;
    }

    /** Whether every cell of some factors can be split by one more, within participants or between them. */
    private static boolean bears(List<Score> scores, Set<String> factors, String factor, List<String> levels) {
        if (scores.stream().anyMatch(score -> score.cell().get(factor).isEmpty())) {
            return false;
        }
        Function<Score, String> level = score -> score.cell().get(factor);
        boolean between = Partition.of(scores, Score::id).values().stream()
                .allMatch(own -> Partition.of(own, level).size() == 1);
        Function<Score, Object> unit = between ? Score::id : Score::trial;
        return Partition.of(
                        scores,
                        score -> List.of(between ? "" : score.id(), score.cell().only(factors::contains)))
                .values()
                .stream()
                .map(cell -> Partition.of(cell, level).values())
                .allMatch(split -> split.size() == levels.size()
                        && split.stream()
                                .allMatch(own ->
                                        Partition.of(own, unit).size() >= (between ? FEWEST_PEOPLE : FEWEST_TRIALS)));
    }

    /**
     * One value for each trial, since the answers within a trial are not independent. Their mean is that of the answers, and
     * their variance gives its cluster-robust standard error.
     */
    private static List<Double> byTrial(List<Score> answers) {
        double mean = Mean.of(answers, Score::value).value();
        Collection<List<Score>> trials = Partition.of(answers, Score::trial).values();
        return trials.stream()
                .map(own -> trials.size() == answers.size()
                        ? own.get(0).value()
                        : mean
                                + own.stream()
                                                .mapToDouble(one -> one.value() - mean)
                                                .sum()
                                        * trials.size()
                                        / answers.size())
                .toList();
    }

    private EffectTable table(Score.Source source) {
        String quantity = source.quantity();
        Map<Labels, List<Score>> byCell = Partition.of(scores, score -> ordered(score.cell()));
        Map<Labels, Variable> cells = new LinkedHashMap<>();
        for (Labels cell : crossing(List.copyOf(levels.keySet()))) {
            Map<String, Estimate> byId = new LinkedHashMap<>();
            Partition.of(byCell.getOrDefault(cell, List.of()), Score::id)
                    .forEach((id, own) -> byId.put(id, mean(quantity, Mean.of(byTrial(own), Double::doubleValue))));
            if (!byId.isEmpty()) {
                cells.put(
                        cell,
                        new Variable(
                                "",
                                quantity,
                                source.condition().in(cell).levels(),
                                byId,
                                Optional.empty(),
                                true,
                                Optional.empty(),
                                Map.of()));
            }
        }
        EffectTable table = new EffectTable(
                "",
                List.of(),
                quantity,
                source.words(),
                source.condition(),
                levels,
                cells,
                Map.of(quantity, cells),
                List.of());
        List<String> between = levels.keySet().stream()
                .filter(factor -> alone || !table.isWithin(factor))
                .toList();
        List<Effect> effects = levels.isEmpty()
                ? List.of()
                : Formula.crossing(List.copyOf(levels.keySet())).fixed().terms().stream()
                        .map(term -> test(term, between, cells, byCell))
                        .toList();
        return table.isSecondary()
                        && effects.stream().allMatch(effect -> effect.test().isEmpty())
                ? table
                : table.with(effects);
    }

    /** One participant's own trials give their interval. */
    private Estimate mean(String quantity, Mean mean) {
        double margin = alone ? mean.margin() : Double.NaN;
        return Estimate.of(quantity, Estimate.Role.DERIVED, mean.value())
                .between(mean.value() - margin, mean.value() + margin);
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
        return byTrial(trials).stream()
                .map(value -> MathArrays.scale(value, weights))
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
