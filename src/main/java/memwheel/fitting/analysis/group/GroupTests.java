package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.SwapMeasures;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** The tests that the papers make of their measures and parameters.  */
public final class GroupTests {
    /** With more levels than this, only neighbouring ones are compared in pairs. */
    private static final int MOST_LEVELS_FOR_ALL_PAIRS = 4;

    private static final String AGAINST_EXPECTED = "observed - expected without swaps";

    private final List<GroupTest> tests = new ArrayList<>();

    private final LevelOrder order;

    private GroupTests(LevelOrder order) {
        this.order = order;
    }

    public static List<GroupTest> of(List<Variable> variables, List<Cell> cells, LevelOrder order) {
        GroupTests all = new GroupTests(order);
        variables.forEach(variable -> all.withinCondition(variable, variables));
        Partition.of(cells, Cell::condition).forEach(all::byCueDistance);
        int first = all.tests.size();
        all.acrossConditions(ofConditions(variables));
        all.correctPairs(first);
        all.exponents(variables);

        return all.tests;
    }

    public static List<Anova> anovas(List<Variable> variables, LevelOrder order) {
        return Anova.of(ofConditions(variables), order);
    }

    /** A positive parameter is taken as its logarithm, on which one very large estimate counts for much less. */
    private static List<Variable> ofConditions(List<Variable> variables) {
        Set<String> linear = variables.stream()
                .filter(one -> one.linkMean()
                        .filter(mean -> mean.link().equals(Link.LOG))
                        .isEmpty())
                .map(Variable::name)
                .collect(Collectors.toSet());
        return variables.stream()
                .filter(variable -> !variable.is(
                                Measure.EXPECTED_MAD,
                                Measure.CHANCE_CORRECT,
                                Measure.CHANCE_NON_TARGET,
                                Measure.CHANCE_NOT_SHOWN)
                        && !isZeroByDefinition(variable))
                .map(variable -> linear.contains(variable.name()) ? variable : variable.logarithms())
                .toList();
    }

    /** Gives Holm's correction to the t tests from this place on. */
    private void correctPairs(int first) {
        List<Integer> pairs = IntStream.range(first, tests.size())
                .filter(i -> !Double.isNaN(tests.get(i).evidence().effect()))
                .boxed()
                .toList();
        for (List<Integer> family : Partition.of(
                        pairs,
                        i -> List.of(
                                tests.get(i).model(),
                                tests.get(i).quantity(),
                                tests.get(i).levels().get(FactorLevels.FEATURE)))
                .values()) {
            double[] corrected = TestResult.holm(family.stream()
                    .mapToDouble(i -> tests.get(i).evidence().p())
                    .toArray());
            for (int k = 0; k < corrected.length; k++) {
                tests.set(family.get(k), tests.get(family.get(k)).corrected(corrected[k]));
            }
        }
    }

    /** Tomić and Bays's test of whether similarity is as steep in memory as it is measured to be. */
    private void exponents(List<Variable> variables) {
        List<String> names = StandardAnalysis.SIMILARITY_EXPONENTS;
        for (List<Variable> pair : Correlation.matches(names, variables)) {
            add(
                    List.of(pair.get(1), pair.get(0)),
                    pair.get(1).levels(),
                    "minus " + names.get(0),
                    false,
                    TestResult.paired(pair.get(1).minus(pair.get(0))));
        }
    }

    /** One item leaves nothing to swap with. As a level of a test, that 0 would make an effect out of nothing. */
    private static boolean isZeroByDefinition(Variable variable) {
        return variable.quantity().equals("p_swap")
                && variable.levels().get(FactorLevels.SET_SIZE).equals("1");
    }

    private void withinCondition(Variable variable, List<Variable> all) {
        if (variable.is(Measure.ERROR_CORRELATION, Measure.COSINE_GIVEN_SWAP, Measure.COSINE_GIVEN_GUESS)) {
            add(List.of(variable), variable.levels(), "against 0", false, TestResult.oneSample(variable.mean()));
        } else if (variable.is(Measure.NON_TARGET_MAD)) {
            against(variable, Measure.EXPECTED_MAD, AGAINST_EXPECTED, all);
        } else if (variable.is(Measure.SD_GIVEN_GUESS, Measure.SD_GIVEN_SWAP, Measure.SD_AROUND_CHOSEN)) {
            against(variable, Measure.SD_GIVEN_TARGET, "minus the SD where it is on target", all);
        }
        Stream.of(Measure.values())
                .filter(variable::is)
                .flatMap(measure -> measure.chance().stream())
                .forEach(chance -> against(variable, chance, "minus the share by guessing", all));
    }

    private void against(Variable variable, Measure baseline, String contrast, List<Variable> all) {
        for (Variable other : all) {
            if (other.is(baseline) && other.levels().equals(variable.levels())) {
                add(List.of(variable), variable.levels(), contrast, false, TestResult.paired(variable.minus(other)));
            }
        }
    }

    private void byCueDistance(FactorLevels condition, List<Cell> cells) {
        for (Feature feature : condition.features()) {
            List<Curve> shortfalls = cells.stream()
                    .flatMap(cell -> cell.observed().curve(Measure.MAD_BY_CUE_DISTANCE, feature).stream()
                            .map(observed -> observed.minus(cell.observed()
                                    .curve(Measure.EXPECTED_MAD_BY_CUE_DISTANCE, feature)
                                    .orElseThrow())))
                    .toList();
            Labels levels = FactorLevels.of(condition.factors(), feature);
            for (int i = 0; i < SwapMeasures.CUE_BINS; i++) {
                int bin = i;
                String contrast = AGAINST_EXPECTED + ", cue distance bin " + (bin + 1);
                TestResult.paired(Mean.of(shortfalls, curve -> curve.value(bin)))
                        .ifPresent(found -> tests.add(new GroupTest(
                                "", Measure.NON_TARGET_MAD.label(), levels, contrast, true, found, List.of())));
            }
        }
    }

    /** Tests each factor with the others held fixed. */
    private void acrossConditions(List<Variable> variables) {
        record Family(String name, String factor, Labels fixed) {}
        Map<Family, List<Variable>> families = new LinkedHashMap<>();
        for (Variable variable : variables) {
            Labels levels = variable.levels();
            for (String factor : levels.names()) {
                Labels fixed = FactorLevels.filled(levels.names(), name -> name.equals(factor) ? "" : levels.get(name));
                families.computeIfAbsent(new Family(variable.name(), factor, fixed), family -> new ArrayList<>())
                        .add(variable);
            }
        }
        families.forEach((family, levels) -> compare(
                family.factor(),
                family.fixed(),
                levels.stream()
                        .sorted(Comparator.comparing(
                                level -> level.levels().get(family.factor),
                                (one, other) -> order.compare(family.factor, one, other)))
                        .toList()));
    }

    private void compare(String factor, Labels fixed, List<Variable> levels) {
        List<String> names = levels.stream().map(v -> v.levels().get(factor)).toList();
        if (levels.size() > 2) {
            add(levels, fixed, factor + ": " + String.join(", ", names), false, anova(levels));
        }
        int reach = levels.size() > MOST_LEVELS_FOR_ALL_PAIRS ? 1 : levels.size();
        for (int i = 0; i < levels.size(); i++) {
            for (int j = i + 1; j <= Math.min(i + reach, levels.size() - 1); j++) {
                Variable first = levels.get(i);
                Variable second = levels.get(j);
                List<Variable> pair = List.of(first, second);
                String contrast = factor + ": " + names.get(j) + " - " + names.get(i);
                Optional<TestResult> evidence = areDifferentPeople(pair)
                        ? TestResult.twoSample(second.mean(), first.mean())
                        : TestResult.paired(second.minus(first));
                add(pair, fixed, contrast, levels.size() > 2, evidence);
            }
        }
    }

    private static Optional<TestResult> anova(List<Variable> levels) {
        if (areDifferentPeople(levels)) {
            return FactorialAnova.between(
                    levels.stream().map(level -> level.values().toArray()).toList());
        }
        return FactorialAnova.repeated(levels.get(0).byId().keySet().stream()
                .map(id -> levels.stream().mapToDouble(level -> level.of(id)).toArray())
                .filter(values -> Mean.of(values).n() == values.length)
                .toList());
    }

    private static boolean areDifferentPeople(List<Variable> levels) {
        Set<String> seen = new HashSet<>();
        return levels.stream().flatMap(level -> level.byId().keySet().stream()).allMatch(seen::add);
    }

    private void add(
            List<Variable> compared, Labels levels, String contrast, boolean followUp, Optional<TestResult> evidence) {
        Variable first = compared.get(0);
        boolean between = areDifferentPeople(compared);
        List<String> doubtful = Variable.doubtful(compared)
                .filter(id -> between || compared.stream().allMatch(level -> Double.isFinite(level.of(id))))
                .toList();
        evidence.ifPresent(found ->
                tests.add(new GroupTest(first.model(), first.quantity(), levels, contrast, followUp, found, doubtful)));
    }
}
