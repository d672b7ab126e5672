package memwheel.fitting.plan;

import java.util.Map;
import java.util.Optional;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;

/**
 * One model to be put to one batch of trials.
 *
 * @param formulas what each parameter depends on, which in a plain fit is nothing; absent for a method with no likelihood
 * @param fixed the values of the parameters that are not free, by participant; only a hierarchical fit has several
 * @param request that of the trials' experiment
 */
public record FitJob(
        Model model, TrialBatch batch, Optional<FormulaModel> formulas, Map<String, Values> fixed, FitRequest request) {
    /** The Bays toolbox puts the least for a reliable mixture fit here. */
    public static final int FEW_TRIALS = 30;

    public FitUnit unit() {
        return batch.unit();
    }

    public boolean isHierarchical() {
        return formulas.filter(FormulaModel::isHierarchical).isPresent();
    }

    /** Whether every parameter is {@code ~ 1}. */
    public boolean isPlain() {
        return formulas.map(FormulaModel::text).orElse("").isEmpty();
    }

    /** Those that were asked for, if the model has them. */
    public Priors priors() {
        return request.priors()
                .filter(asked -> formulas.flatMap(its -> its.model().logPrior(asked, batch.design()))
                        .isPresent())
                .orElse(Priors.NONE);
    }
}
