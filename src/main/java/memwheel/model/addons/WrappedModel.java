package memwheel.model.addons;

import java.util.List;
import java.util.Optional;
import memwheel.model.DerivedQuantity;
import memwheel.model.Design;
import memwheel.model.Exclusion;
import memwheel.model.Likelihood;
import memwheel.model.Priors;
import memwheel.model.ReportModel;
import memwheel.model.Values;
import memwheel.trials.Trial;

/** A model that is another one, except where it says otherwise. */
interface WrappedModel extends ReportModel {
    ReportModel base();

    @Override
    default ReportModel core() {
        return base().core();
    }

    @Override
    default Optional<Exclusion> exclusion(List<Trial> trials) {
        return base().exclusion(trials);
    }

    @Override
    default List<Values> starts(Design design) {
        return base().starts(design);
    }

    @Override
    default List<DerivedQuantity> derived(Values p, Design design) {
        return base().derived(p, design);
    }

    @Override
    default List<String> cautions(Design design) {
        return base().cautions(design);
    }

    @Override
    default Optional<Likelihood> logPrior(Priors priors, Design design) {
        return base().logPrior(priors, design);
    }
}
