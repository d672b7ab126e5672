package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Comparator;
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
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.analysis.measures.MeasureSet;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One number for each participant: a measure or a parameter, in one condition.
 *
 * @param model empty for a model-free measure
 * @param levels the factors of its condition, with {@code feature} among them
 * @param typical that of the typical participant, if it comes from a hierarchical fit
 * @param independent no formula or hierarchy ties its values to those of other cells or people, so tests may take them as data
 * @param linkMean for a parameter, unless some value is infinite on its link scale
 * @param doubts by participant, for the values that may mean little
 */
public record Variable(
        String model,
        String quantity,
        Labels levels,
        Map<String, Estimate> byId,
        Optional<Estimate> typical,
        boolean independent,
        Optional<LinkMean> linkMean,
        Map<String, Doubt> doubts) {

    /** The mean on a parameter's link scale, where one very large value counts for much less. */
    public record LinkMean(Link link, Mean onLink) {
        /** In the parameter's own units. With a log link it is the geometric mean. */
        public double value() {
            return link.inverse(onLink.value());
        }
    }

    /** Of plain numbers, such as a measure or a column. */
    public static Variable of(String model, String quantity, Labels levels, Map<String, Double> values) {
        Map<String, Estimate> byId = new LinkedHashMap<>();
        values.forEach((id, value) -> byId.put(id, Estimate.of(quantity, Estimate.Role.DERIVED, value)));
        return new Variable(model, quantity, levels, byId, Optional.empty(), true, Optional.empty(), Map.of());
    }

    /** The measures that are numbers. */
    public static List<Variable> ofMeasures(List<Cell> cells, List<ChoiceCell> choices) {
        record Key(Measure measure, Labels levels) {}
        Map<Key, Map<String, Double>> values = new LinkedHashMap<>();
        for (ChoiceCell cell : choices) {
            for (Measure measure : ChoiceCell.MEASURES) {
                double value = cell.number(measure);
                if (Double.isFinite(value)) {
                    values.computeIfAbsent(new Key(measure, cell.condition().levels()), key -> new LinkedHashMap<>())
                            .put(cell.id(), value);
                }
            }
        }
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
        values.forEach((key, byId) -> variables.add(of("", key.measure.label(), key.levels, byId)));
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

    /** One participant's part, if they have one. */
    public Optional<Variable> only(String id) {
        return Optional.ofNullable(byId.get(id))
                .map(own -> new Variable(
                        model,
                        quantity,
                        levels,
                        Map.of(id, own),
                        Optional.empty(),
                        independent,
                        Optional.empty(),
                        doubts.containsKey(id) ? Map.of(id, doubts.get(id)) : Map.of()));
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

    public Estimate.Role role() {
        return typical.orElseGet(() -> byId.values().iterator().next()).role();
    }

    /** NaN for a participant who has none. */
    public double of(String id) {
        Estimate own = byId.get(id);
        return own == null ? Double.NaN : own.value();
    }

    public DoubleStream values() {
        return byId.values().stream().mapToDouble(Estimate::value);
    }

    public Mean mean() {
        return Mean.of(values().toArray());
    }

    public double median() {
        return StatUtils.percentile(values().filter(Double::isFinite).toArray(), 50);
    }

    /** A quantile of its values. NaN if an estimate on a bound of the search decides it, unless that is a proportion's. */
    public double quantile(double probability) {
        List<Estimate> sorted = byId.values().stream()
                .filter(one -> !Double.isNaN(one.value()))
                .sorted(Comparator.comparingDouble(Estimate::value))
                .toList();
        if (sorted.isEmpty()) {
            return Double.NaN;
        }
        double position = probability * (sorted.size() - 1);
        Estimate below = sorted.get((int) position);
        Estimate above = sorted.get((int) Math.ceil(position));
        return (below.atBound() || above.atBound()) && !Parameter.namesAProportion(quantity)
                ? Double.NaN
                : below.value() + (position - (int) position) * (above.value() - below.value());
    }

    /** Whether its {@link #centre} is more than the place of a bound. */
    public boolean isDetermined() {
        return typical.isPresent() || !Double.isNaN(quantile(0.5));
    }

    /** With the logarithms of its values. */
    Variable logarithms() {
        Map<String, Estimate> logs = new LinkedHashMap<>();
        byId.forEach((id, own) -> logs.put(id, Estimate.of(quantity, own.role(), Math.log(own.value()))));
        return new Variable(model, quantity, levels, logs, typical, independent, linkMean, doubts);
    }

    /** Whether one estimate, with its own interval, speaks for it: the typical participant's, or the only one's. */
    public boolean isSingle() {
        return typical.isPresent() || byId.size() == 1;
    }

    /** That estimate, or else the median, which no wild estimate can drag. */
    public Estimate centre() {
        return typical.orElseGet(
                () -> isSingle() ? byId.values().iterator().next() : Estimate.of(quantity, role(), median()));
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
