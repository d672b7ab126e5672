package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/**
 * The factorial analysis of one measure or parameter, over all the factors that its fits were split by.
 *
 * @param held the factors that do not vary in it, the feature among them
 * @param levels the others, each with its levels in order
 * @param within those of them that some participant has two levels of
 * @param ids the participants who are in it: those who have a value at every level within
 * @param cells its variable in each crossing of the levels
 */
public record Anova(
        Labels held,
        Map<String, List<String>> levels,
        List<String> within,
        List<String> ids,
        List<Variable> cells,
        List<FactorialAnova.Source> sources) {

    /** One for each quantity that has more than two cells, and enough people in them. */
    static List<Anova> of(List<Variable> variables, LevelOrder order) {
        return Partition.of(
                        variables,
                        one -> List.of(
                                one.name(),
                                one.levels().names(),
                                one.levels().only(Conditions.NEVER_CROSSED::contains)))
                .values()
                .stream()
                .filter(cells -> cells.size() > 2)
                .map(cells -> across(cells, order))
                .filter(anova -> !anova.sources.isEmpty())
                .toList();
    }

    private static Anova across(List<Variable> cells, LevelOrder order) {
        Labels first = cells.get(0).levels();
        Map<String, List<String>> levels = new LinkedHashMap<>();
        first.names()
                .forEach(name -> levels.put(
                        name,
                        order.sorted(
                                name,
                                cells.stream()
                                        .map(cell -> cell.levels().get(name))
                                        .toList())));
        levels.values().removeIf(its -> its.size() == 1);
        List<String> within = levels.keySet().stream()
                .filter(factor -> isWithin(factor, cells))
                .toList();
        List<String> between = levels.keySet().stream()
                .filter(factor -> !within.contains(factor))
                .toList();
        List<String> ids = new ArrayList<>();
        List<List<double[]>> groups = new ArrayList<>();
        for (Labels group : crossings(Labels.NONE, between, levels)) {
            List<Optional<Variable>> own = crossings(group, within, levels).stream()
                    .map(wanted -> cells.stream()
                            .filter(cell -> FactorLevels.agree(wanted, cell.levels()))
                            .findFirst())
                    .toList();
            List<double[]> people = new ArrayList<>();
            for (String id : own.get(0).map(cell -> cell.byId().keySet()).orElse(Set.of())) {
                double[] values = own.stream()
                        .mapToDouble(cell -> cell.map(its -> its.of(id)).orElse(Double.NaN))
                        .toArray();
                if (Arrays.stream(values).allMatch(Double::isFinite)) {
                    people.add(values);
                    ids.add(id);
                }
            }
            groups.add(people);
        }
        Function<List<String>, List<FactorialAnova.Dimension>> sized = factors -> levels.entrySet().stream()
                .filter(its -> factors.contains(its.getKey()))
                .map(its -> new FactorialAnova.Dimension(
                        its.getKey(), its.getValue().size()))
                .toList();
        return new Anova(
                first.only(name -> !levels.containsKey(name)),
                levels,
                within,
                ids,
                cells,
                FactorialAnova.of(sized.apply(between), sized.apply(within), groups));
    }

    private static boolean isWithin(String factor, List<Variable> cells) {
        Map<String, String> seen = new HashMap<>();
        return cells.stream()
                .anyMatch(cell -> cell.byId().keySet().stream()
                        .anyMatch(id -> !seen.computeIfAbsent(
                                        id, first -> cell.levels().get(factor))
                                .equals(cell.levels().get(factor))));
    }

    private static List<Labels> crossings(Labels start, List<String> factors, Map<String, List<String>> levels) {
        List<Labels> all = List.of(start);
        for (String factor : factors) {
            all = Labels.crossed(all, factor, levels.getOrDefault(factor, List.of()));
        }
        return all;
    }

    /** Empty for a model-free measure. */
    public String model() {
        return cells.get(0).model();
    }

    public String quantity() {
        return cells.get(0).quantity();
    }

    /** The participants in it who have a doubtful estimate. */
    public List<String> doubtful() {
        return Variable.doubtful(cells).filter(ids::contains).toList();
    }
}
