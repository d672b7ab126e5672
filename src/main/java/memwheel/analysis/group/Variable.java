package memwheel.analysis.group;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.measures.Measure;
import memwheel.analysis.measures.MeasureSet;
import memwheel.analysis.statistics.Mean;
import memwheel.fit.optimising.Estimate;
import memwheel.study.FitUnit;
import memwheel.study.StudyResult;
import memwheel.trials.Feature;
import memwheel.trials.Labels;

/**
 * One number for each participant: a measure or a parameter, in one condition.
 *
 * @param model empty for a model-free measure
 * @param levels the factors of its condition, with {@code feature} among them
 */
public record Variable(String model, String quantity, Labels levels, Map<String, Double> byId) {
    private record Key(String model, String quantity, Labels levels) {
        /** Written out, since a record's own methods take longer to start than a short fit can spare. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Key that
                    && model.equals(that.model)
                    && quantity.equals(that.quantity)
                    && levels.equals(that.levels);
        }

        @Override
        public int hashCode() {
            return Objects.hash(model, quantity, levels);
        }
    }

    /** The measures that are numbers, and every estimate that is not fixed. */
    public static List<Variable> of(List<Cell> cells, StudyResult study) {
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
                    values.computeIfAbsent(
                                    new Key("", key.measure().label(), levels(cell.condition(), key, severalPairs)),
                                    k -> new LinkedHashMap<>())
                            .put(cell.id(), cell.observed().number(key.measure(), key.feature()));
                }
            }
        }
        Stream.concat(
                        study.fits().stream()
                                .map(fit -> new Estimates(fit.model().name(), fit.unit(), fit.estimates())),
                        study.estimations().stream()
                                .map(e -> new Estimates(e.model().name(), e.unit(), e.estimates())))
                .collect(Collectors.groupingBy(Estimates::model, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(ofModel -> ofModel.stream()
                        .sorted(Comparator.comparing(Estimates::condition))
                        .forEach(estimates -> estimates.addTo(values)));
        List<Variable> variables = new ArrayList<>();
        values.forEach((key, byId) -> variables.add(new Variable(key.model, key.quantity, key.levels, byId)));
        return variables;
    }

    private record Estimates(String model, String id, FactorLevels condition, List<Estimate> all) {
        Estimates(String model, FitUnit unit, List<Estimate> all) {
            this(model, unit.id(), FactorLevels.of(unit), all);
        }

        void addTo(Map<Key, Map<String, Double>> values) {
            Labels levels = condition.levels();
            for (Estimate estimate : all) {
                if (estimate.role() != Estimate.Role.FIXED) {
                    values.computeIfAbsent(new Key(model, estimate.name(), levels), key -> new LinkedHashMap<>())
                            .put(id, estimate.value());
                }
            }
        }
    }

    /** @param severalPairs whether some feature is reported in more than one company, which must then be told apart */
    private static Labels levels(FactorLevels condition, MeasureSet.Key key, boolean severalPairs) {
        if (key.measure() == Measure.ERROR_CORRELATION) {
            return condition.levels();
        }
        Labels factors =
                severalPairs ? condition.factors().with("reports", condition.featureLabel()) : condition.factors();
        return new FactorLevels(factors, List.of(key.feature())).levels();
    }

    /** As {@code --correlate} takes it: {@code mlds:tau}, or {@code circular_sd}. */
    public String name() {
        return model.isEmpty() ? quantity : model + ":" + quantity;
    }

    public boolean is(Measure measure) {
        return model.isEmpty() && quantity.equals(measure.label());
    }

    /** Whether it is a column of the table, and so neither a measure nor a parameter. */
    boolean isColumn() {
        return model.isEmpty() && Stream.of(Measure.values()).noneMatch(this::is);
    }

    /** NaN for a participant who has none. */
    public double of(String id) {
        return byId.getOrDefault(id, Double.NaN);
    }

    public Mean mean() {
        return Mean.of(byId.values(), Double::doubleValue);
    }

    /** The mean of this minus another, over the participants who have both. */
    Mean minus(Variable other) {
        return Mean.of(byId.keySet(), id -> of(id) - other.of(id));
    }
}
