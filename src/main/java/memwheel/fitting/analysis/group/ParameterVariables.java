package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Gathers the estimates of fits into variables, one for each quantity and cell, and judges each estimate. */
public final class ParameterVariables {
    /** @param id empty for the typical participant of a hierarchy, and for a fit that is pooled over everyone */
    private record Value(
            Fit fit, FactorLevels condition, String id, Estimate estimate, boolean independent, boolean mostlyGuessed) {
        /** Absent for a derived quantity. */
        Optional<Parameter> parameter() {
            return fit.parameters().stream()
                    .filter(one -> one.name().equals(estimate.name()))
                    .findFirst();
        }

        boolean isProportion() {
            return parameter().map(Parameter::isProportion).orElse(Parameter.namesAProportion(estimate.name()));
        }

        double onLink() {
            return fit.onLink(parameter().orElseThrow(), estimate.value());
        }
    }

    private ParameterVariables() {}

    /** By model, and then by condition. */
    public static List<Variable> of(List<Fit> fits, Workers workers) {
        return from(workers.map(fits.size(), i -> values(fits.get(i), Doubt.mostlyGuessed(fits.get(i)))));
    }

    /** The same, without the work of finding the cells that are mostly guessed. */
    public static List<Variable> unjudged(List<Fit> fits) {
        return from(fits.stream().map(fit -> values(fit, Set.of())).toList());
    }

    private static List<Variable> from(List<List<Value>> byFit) {
        List<Variable> variables = new ArrayList<>();
        Partition.of(
                        byFit.stream()
                                .flatMap(List::stream)
                                .filter(value -> value.fit.model().hierarchy().isEmpty())
                                .toList(),
                        value -> value.fit.model().name())
                .forEach((model, its) -> Partition.sorted(
                                its,
                                Value::condition,
                                FactorLevels.comparator(its.get(0).fit.unit().order()))
                        .forEach((condition, values) -> Partition.of(values, value -> value.estimate.name())
                                .forEach((name, named) ->
                                        variables.add(variable(model, name, condition.levels(), named)))));
        return variables;
    }

    private static List<Value> values(Fit fit, Set<Labels> guessed) {
        FactorLevels whole = FactorLevels.of(fit);
        boolean sampled = fit.job().isHierarchical();
        boolean saturated = fit.job().formulas().map(FormulaModel::isSaturated).orElse(true);
        List<String> between = fit.job().formulas().map(FormulaModel::between).orElse(List.of());
        Map<List<?>, Value> values = new LinkedHashMap<>();
        for (CellEstimates cell : fit.solution().cells()) {
            String id = sampled ? cell.group().get(GroupingFactor.ID) : fit.id();
            for (Estimate estimate : cell.estimates()) {
                boolean constant = estimate.role() == Estimate.Role.FIXED || fit.isConstant(estimate.name());
                FactorLevels condition = whole.in(constant ? cell.levels().only(between::contains) : cell.levels());
                if (estimate.role() != Estimate.Role.DENSITY
                        && cell.group().names().stream().allMatch(GroupingFactor.ID::equals)) {
                    values.putIfAbsent(
                            List.of(condition, id, estimate.name()),
                            new Value(
                                    fit,
                                    condition,
                                    id,
                                    estimate,
                                    !sampled && (saturated || constant) && estimate.role() != Estimate.Role.FIXED,
                                    constant
                                            ? guessed.size()
                                                    == fit.solution().cells().size()
                                            : guessed.contains(cell.levels())));
                }
            }
        }
        return List.copyOf(values.values());
    }

    private static Variable variable(String model, String name, Labels levels, List<Value> values) {
        Map<String, Estimate> byId = new LinkedHashMap<>();
        values.forEach(value -> byId.put(value.id, value.estimate));
        if (values.get(0).fit.job().isHierarchical()) {
            Optional<Estimate> typical = Optional.ofNullable(byId.remove(""));
            return new Variable(model, name, levels, byId, typical, false, Optional.empty(), Map.of());
        }
        List<Optional<Link>> links = values.stream()
                .map(value -> value.parameter().map(Parameter::link))
                .distinct()
                .toList();
        Optional<Link> link = links.size() == 1 ? links.get(0) : Optional.empty();
        double[] group =
                values.stream().mapToDouble(value -> value.estimate.value()).toArray();
        Map<String, Doubt> doubts = new LinkedHashMap<>();
        values.forEach(value -> doubt(value, group, link).ifPresent(doubt -> doubts.put(value.id, doubt)));
        Optional<Variable.LinkMean> linkMean = link.filter(its -> values.stream()
                        .allMatch(value -> value.isProportion() || Double.isFinite(its.apply(value.estimate.value()))))
                .map(its -> new Variable.LinkMean(its, Mean.of(values, Value::onLink)));
        return new Variable(model, name, levels, byId, Optional.empty(), values.get(0).independent, linkMean, doubts);
    }

    /** A proportion is never in doubt: guesses tell of it, 0 is a value like any other, and it cannot run away. */
    private static Optional<Doubt> doubt(Value value, double[] group, Optional<Link> link) {
        if (value.isProportion()
                || Double.isNaN(value.estimate.value())
                || value.estimate.role() == Estimate.Role.FIXED) {
            return Optional.empty();
        } else if (value.mostlyGuessed) {
            return Optional.of(Doubt.MOSTLY_GUESSED);
        } else if (value.estimate.atBound()) {
            return Optional.of(Doubt.ON_A_BOUND);
        }
        return link.filter(its -> Doubt.isFarOut(value.estimate.value(), group, its))
                .map(its -> Doubt.FAR_OUT);
    }
}
