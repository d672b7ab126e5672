package memwheel.fitting.fit;

import java.util.List;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.inference.regression.Member;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;

/** One model to be put to one batch of trials. */
sealed interface FitJob {
    Model model();

    TrialBatch batch();

    /**
     * A job with no formulas.
     *
     * @param fixed the values of the parameters that are not free
     * @param priors those of the plan, if the model has them
     * @param pool the column that a hierarchical model pools over
     */
    record Plain(Model model, TrialBatch batch, Values fixed, Priors priors, String pool) implements FitJob {}

    /** It has one member, unless the fit is hierarchical. */
    record WithFormulas(FormulaModel formulas, TrialBatch batch, List<Member> members) implements FitJob {
        @Override
        public Model model() {
            return formulas.model();
        }
    }
}
