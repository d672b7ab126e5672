package memwheel.fitting.model.addons;

import java.util.List;
import java.util.Optional;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Exclusion;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Values;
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
    default Optional<String> objection(List<Trial> trials) {
        return base().objection(trials);
    }

    @Override
    default Optional<TradeOff> tradeOff(Design design) {
        return base().tradeOff(design);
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
