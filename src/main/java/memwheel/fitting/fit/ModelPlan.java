package memwheel.fitting.fit;

import java.util.List;
import java.util.Optional;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.model.Priors;

/**
 * What is fitted to some trials. Trials with different plans never meet in one fit.
 *
 * @param experiment whose plan it is; empty if it is nobody's
 * @param models by name; absent for the standard models that the trials allow
 * @param by columns whose values get separate fits
 * @param pool the column over which a hierarchical model pools within each participant; absent to pool participants
 */
public record ModelPlan(
        String experiment,
        Optional<List<String>> models,
        Optional<List<String>> by,
        Optional<Priors> priors,
        Optional<String> pool,
        FormulaSet formulas) {
    /** The plan that leaves everything open. */
    public static final ModelPlan STANDARD =
            new ModelPlan("", Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), FormulaSet.NONE);

    public ModelPlan withModels(List<String> names) {
        return new ModelPlan(experiment, Optional.of(List.copyOf(names)), by, priors, pool, formulas);
    }

    public List<String> columns() {
        return by.orElse(List.of());
    }
}
