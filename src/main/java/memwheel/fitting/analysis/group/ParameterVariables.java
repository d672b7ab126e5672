package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FormulaFit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Gathers the participants' estimates into variables, and judges each estimate. */
final class ParameterVariables {
    /** @param parameter absent for a derived quantity */
    private record Value(Outcome outcome, Estimate estimate, Optional<Parameter> parameter, boolean mostlyGuessed) {
        boolean isProportion() {
            return parameter.map(Parameter::isProportion).orElse(Parameter.namesAProportion(estimate.name()));
        }

        double onLink() {
            return parameter
                    .orElseThrow()
                    .estimateOnLink(estimate.value(), outcome.trials().size());
        }
    }

    private ParameterVariables() {}

    /** Every estimate that is not fixed, by model and then by condition. */
    static List<Variable> of(StudyResult study) {
        List<Outcome> all = Stream.<List<? extends Outcome>>of(study.fits(), study.formulaFits(), study.estimations())
                .<Outcome>flatMap(List::stream)
                .toList();
        List<Variable> variables = new ArrayList<>();
        Partition.of(all, one -> one.model().name()).forEach((model, its) -> {
            FactorLevels.sort(its).forEach((condition, outcomes) -> {
                List<Value> values =
                        outcomes.stream().flatMap(ParameterVariables::values).toList();
                Partition.of(values, value -> value.estimate().name())
                        .forEach((name, named) -> variables.add(variable(model, name, condition.levels(), named)));
            });
        });
        return variables;
    }

    private static Stream<Value> values(Outcome outcome) {
        List<Parameter> parameters = outcome instanceof Fit fit
                ? fit.model().parameters(fit.design())
                : outcome instanceof FormulaFit fit ? fit.formulas().parameters() : List.of();
        boolean mostlyGuessed = outcome instanceof Fit fit && fit.isFree() && Doubt.mostlyGuessed(fit);
        return outcome.estimates().stream()
                .filter(estimate -> estimate.role() != Estimate.Role.FIXED)
                .map(estimate -> new Value(
                        outcome,
                        estimate,
                        parameters.stream()
                                .filter(one -> one.name().equals(estimate.name()))
                                .findFirst(),
                        mostlyGuessed));
    }

    private static Variable variable(String model, String name, Labels levels, List<Value> values) {
        List<Optional<Link>> links = values.stream()
                .map(value -> value.parameter().map(Parameter::link))
                .distinct()
                .toList();
        Optional<Link> link = links.size() == 1 ? links.get(0) : Optional.empty();
        double[] group =
                values.stream().mapToDouble(value -> value.estimate().value()).toArray();
        Map<String, Double> byId = new LinkedHashMap<>();
        Map<String, Doubt> doubts = new LinkedHashMap<>();
        for (Value value : values) {
            String id = value.outcome().id();
            byId.put(id, value.estimate().value());
            doubt(value, group, link).ifPresent(doubt -> doubts.put(id, doubt));
        }
        Optional<Variable.LinkMean> linkMean = link.map(
                        its -> new Variable.LinkMean(its, Mean.of(values, Value::onLink)))
                .filter(mean -> mean.onLink().n() == values.size());
        return new Variable(model, name, levels, byId, linkMean, doubts);
    }

    /** A proportion is never in doubt: guesses tell of it, 0 is a value like any other, and it cannot run away. */
    private static Optional<Doubt> doubt(Value value, double[] group, Optional<Link> link) {
        if (value.isProportion() || Double.isNaN(value.estimate().value())) {
            return Optional.empty();
        } else if (value.mostlyGuessed()) {
            return Optional.of(Doubt.MOSTLY_GUESSED);
        } else if (value.estimate().atBound()) {
            return Optional.of(Doubt.ON_A_BOUND);
        }
        return link.filter(its -> Doubt.isFarOut(value.estimate().value(), group, its))
                .map(its -> Doubt.FAR_OUT);
    }
}
