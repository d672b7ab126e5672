package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.analysis.group.Doubt;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Phrases;
import memwheel.trials.Labels;

/**
 * One model's estimates in one condition, in the words that the report and the terminal share.
 *
 * @param outcomes those of the page's participants
 * @param headCount how many of them have these fits, after a comma; empty if all do
 */
record ConditionEstimates(FactorLevels condition, List<Outcome> outcomes, List<Variable> variables, String headCount) {
    static List<ConditionEstimates> of(PageScope scope, String model) {
        List<ConditionEstimates> all = new ArrayList<>();
        scope.outcomes(model, Outcome.class).forEach((condition, outcomes) -> {
            boolean everyone = outcomes.get(0).id().isEmpty()
                    || outcomes.size() == scope.ids().size();
            Labels levels = condition.levels();
            List<Variable> variables = scope.variables().stream()
                    .filter(one -> one.model().equals(model) && one.levels().equals(levels))
                    .toList();
            all.add(new ConditionEstimates(condition, outcomes, variables, everyone ? "" : ", n = " + outcomes.size()));
        });
        return all;
    }

    List<Estimate> estimates() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.estimates().stream())
                .toList();
    }

    List<Estimate> named(String name) {
        return estimates().stream()
                .filter(estimate -> estimate.name().equals(name))
                .toList();
    }

    /** Marked if it includes a doubtful estimate, and counted if some fits lack the quantity. */
    String mean(String name) {
        Mean mean = Mean.of(named(name), Estimate::value);
        String mark = doubts(List.of(name)).isEmpty() ? "" : "*";
        return Phrases.mean(mean) + mark + Phrases.countIfUnder(mean, outcomes.size());
    }

    /** The mean of a spread of errors in degrees of its feature, after a space; empty for any other quantity. */
    String inDegrees(String name) {
        double degrees =
                Phrases.degrees(name, Mean.of(named(name), Estimate::value).value(), condition.featureLabel());
        return Double.isNaN(degrees) ? "" : " (" + Phrases.number(degrees) + "°)";
    }

    /** The spread that a model's one concentration stands for, as a last item of a list. */
    String spreadInDegrees() {
        return named("kappa").isEmpty() || inDegrees("sd").isEmpty()
                ? ""
                : ", sd " + inDegrees("sd").replaceAll("[ ()]", "");
    }

    /** The median and any mean on the link scale, such as {@code 7.90 / 8.61}; empty for one fit. */
    String typical(String name) {
        return variable(name)
                .filter(variable -> outcomes.size() > 1)
                .map(variable -> Phrases.number(variable.median())
                        + variable.linkMean()
                                .map(mean -> " / " + Phrases.number(mean.value()))
                                .orElse(""))
                .orElse("");
    }

    /** A clause for each reason to doubt any of these quantities, which names whose they are. */
    List<String> doubts(List<String> names) {
        List<String> clauses = new ArrayList<>();
        for (Doubt doubt : Doubt.values()) {
            List<String> whose = new ArrayList<>();
            for (Outcome outcome : outcomes) {
                String id = outcome.id();
                List<String> values = names.stream()
                        .flatMap(name -> variable(name).stream())
                        .filter(variable -> variable.doubts().get(id) == doubt)
                        .map(variable -> variable.quantity() + " " + Phrases.number(variable.of(id)))
                        .toList();
                if (!values.isEmpty()) {
                    whose.add((id.isEmpty() ? "the pooled fit" : "participant " + id) + " (" + String.join(", ", values)
                            + ")");
                }
            }
            if (!whose.isEmpty()) {
                clauses.add("* " + (outcomes.size() > 1 ? "includes" : "is") + " an estimate " + doubt.words() + ": "
                        + Phrases.firstFew(whose));
            }
        }
        return clauses;
    }

    private Optional<Variable> variable(String name) {
        return variables.stream().filter(one -> one.quantity().equals(name)).findFirst();
    }
}
