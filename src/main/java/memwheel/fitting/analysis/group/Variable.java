package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.ChoiceCell;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.MeasureSet;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.model.Link;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One number for each participant: a measure or a parameter, in one condition.
 *
 * @param model empty for a model-free measure
 * @param levels the factors of its condition, with {@code feature} among them
 * @param linkMean for a parameter, unless some value is infinite on its link scale
 * @param doubts by participant, for the values that may mean little
 */
public record Variable(
        String model,
        String quantity,
        Labels levels,
        Map<String, Double> byId,
        Optional<LinkMean> linkMean,
        Map<String, Doubt> doubts) {
    /** The mean on a parameter's link scale, where one very large value counts for much less. */
    public record LinkMean(Link link, Mean onLink) {
        /** In the parameter's own units. With a log link it is the geometric mean. */
        public double value() {
            return link.inverse(onLink.value());
        }
    }

    /** A measure or a column. */
    public Variable(String quantity, Labels levels, Map<String, Double> byId) {
        this("", quantity, levels, byId, Optional.empty(), Map.of());
    }

    /** The measures that are numbers, and every estimate that is not fixed. */
    public static List<Variable> of(List<Cell> cells, StudyResult study) {
        record Key(Measure measure, Labels levels) {}
        Map<Key, Map<String, Double>> values = new LinkedHashMap<>();
        List<Feature> reports = cells.stream()
                .map(Cell::condition)
                .filter(condition -> !condition.isPerception())
                .map(FactorLevels::features)
                .distinct()
                .flatMap(List::stream)
                .toList();
        boolean severalPairs = Set.copyOf(reports).size() < reports.size();
        for (Cell cell : cells) {
            for (MeasureSet.Key key : cell.observed().keys()) {
                if (!key.measure().isCurve()) {
                    Key measured = new Key(key.measure(), levels(cell.condition(), key, severalPairs));
                    values.computeIfAbsent(measured, k -> new LinkedHashMap<>())
                            .put(cell.id(), cell.observed().number(key.measure(), key.feature()));
                }
            }
        }
        List<Variable> variables = new ArrayList<>();
        values.forEach((key, byId) -> variables.add(new Variable(key.measure.label(), key.levels, byId)));
        variables.addAll(ParameterVariables.of(study));
        return variables;
    }

    /** The measures of choices. */
    public static List<Variable> ofChoices(List<ChoiceCell> cells) {
        List<Variable> variables = new ArrayList<>();
        Partition.of(cells, ChoiceCell::condition).forEach((condition, its) -> {
            for (Measure measure : ChoiceCell.MEASURES) {
                Map<String, Double> byId = new LinkedHashMap<>();
                its.forEach(cell -> byId.put(cell.id(), cell.number(measure)));
                byId.values().removeIf(value -> !Double.isFinite(value));
                variables.add(new Variable(measure.label(), condition.levels(), byId));
            }
        });
        variables.removeIf(variable -> variable.byId.isEmpty());
        return variables;
    }

    /** @param severalPairs whether some feature is reported in more than one company, which must then be told apart */
    private static Labels levels(FactorLevels condition, MeasureSet.Key key, boolean severalPairs) {
        if (key.measure() == Measure.ERROR_CORRELATION) {
            return condition.levels();
        }
        Labels factors =
                severalPairs ? condition.factors().with("reports", condition.featureLabel()) : condition.factors();
        return FactorLevels.of(factors, key.feature());
    }

    /** As {@code --correlate} takes it: {@code mlds:tau}, or {@code circular_sd}. */
    public String name() {
        return model.isEmpty() ? quantity : model + ":" + quantity;
    }

    /** Whether it is any of these measures. */
    public boolean is(Measure... measures) {
        return model.isEmpty() && Stream.of(measures).map(Measure::label).anyMatch(quantity::equals);
    }

    /** Whether it is a column of the table, and so neither a measure nor a parameter. */
    boolean isColumn() {
        return model.isEmpty() && !is(Measure.values());
    }

    /** NaN for a participant who has none. */
    public double of(String id) {
        return byId.getOrDefault(id, Double.NaN);
    }

    public Mean mean() {
        return Mean.of(byId.values(), Double::doubleValue);
    }

    public double median() {
        DoubleStream values = byId.values().stream().mapToDouble(Double::doubleValue);
        return StatUtils.percentile(values.filter(Double::isFinite).toArray(), 50);
    }

    /** The participants who have a doubtful value of any of these variables. */
    static Stream<String> doubtful(List<Variable> variables) {
        return variables.stream()
                .flatMap(variable -> variable.doubts.keySet().stream())
                .distinct()
                .sorted(Wording.NATURAL_ORDER);
    }

    /** The mean of this minus another, over the participants who have both. */
    Mean minus(Variable other) {
        return Mean.of(byId.keySet(), id -> of(id) - other.of(id));
    }
}
