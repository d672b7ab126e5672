package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.fitting.model.Model;
import memwheel.fitting.plan.CloseItems;
import memwheel.fitting.plan.FitUnit;
import memwheel.fitting.plan.Omissions;
import memwheel.trials.Partition;

/** Chooses the fits that the answer rests on, so that each response is spoken for by one model at most. */
final class LeadingFits {
    /** One model's fits to one experiment's reports of one feature, in every condition. */
    private record Family(String model, FactorLevels source) {
        static Family of(Fit fit) {
            return of(fit.model(), fit.unit());
        }

        static Family of(Model model, FitUnit unit) {
            return new Family(model.name(), FactorLevels.of(unit).source());
        }
    }

    private LeadingFits() {}

    /**
     * A model leads if it has the lowest AIC over all conditions, or among hierarchical fits the highest elpd. Where none was
     * compared so, it is the one with the best cross-validated likelihood, or else the first. One that was skipped where swaps
     * cannot be told comes last, so that the effects are tested in all conditions.
     */
    static List<Fit> among(List<Fit> fits, List<ModelRanking> rankings, List<LooRanking> loo, Omissions omissions) {
        Map<Family, List<Fit>> families = Partition.of(fits, Family::of);
        Set<Family> preferred = new LinkedHashSet<>();
        for (ModelRanking ranking : ModelRanking.overConditions(rankings)) {
            ranking.fitsOf(ranking.best()).forEach(fit -> preferred.add(Family.of(fit)));
        }
        for (LooRanking ranking : LooRanking.overConditions(loo)) {
            ranking.best().fits().forEach(its -> preferred.add(Family.of(its.fit())));
        }
        families.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<Family, List<Fit>> its) ->
                                its.getValue().get(0).job().formulas().isEmpty())
                        .thenComparingDouble(its -> -its.getValue().stream()
                                .mapToDouble(Fit::heldOut)
                                .sum()))
                .forEach(its -> preferred.add(its.getKey()));
        omissions.skipped().stream()
                .filter(skip -> skip.reason().equals(CloseItems.REASON))
                .flatMap(skip -> skip.units().stream().map(unit -> Family.of(skip.model(), unit)))
                .distinct()
                .forEach(partial -> {
                    preferred.remove(partial);
                    preferred.add(partial);
                });
        BitSet taken = new BitSet();
        List<Fit> leading = new ArrayList<>();
        for (Family family : preferred) {
            List<Fit> its = families.getOrDefault(family, List.of());
            BitSet places = new BitSet();
            its.forEach(fit -> fit.job().batch().places().forEach(places::set));
            if (!places.intersects(taken)) {
                taken.or(places);
                leading.addAll(its);
            }
        }
        return leading;
    }
}
