package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.plan.TrialBatch;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Finds the fits that can be compared: those that, alone or added up, cover exactly the same responses. */
final class ComparableFits {
    /** Only the fits of one participant and one group can share responses. */
    private record Group(String id, Labels levels) {}

    private ComparableFits() {}

    /** One comparison for each widest set of responses that two or more models cover by maximum likelihood. */
    static List<Comparison> among(List<Fit> fits) {
        List<Comparison> comparisons = new ArrayList<>();
        for (List<Fit> group : Partition.of(
                        fits.stream().filter(fit -> fit.criteria().isPresent()).toList(),
                        fit -> new Group(fit.id(), fit.unit().groups()))
                .values()) {
            if (Fit.modelsOf(group).size() == 1) {
                continue;
            }
            List<TrialBatch> compared = new ArrayList<>();
            for (TrialBatch whole : group.stream()
                    .map(fit -> fit.job().batch())
                    .sorted(Comparator.comparingInt(batch -> -batch.responses()))
                    .toList()) {
                if (compared.stream().noneMatch(wider -> wider.contains(whole))) {
                    List<Comparison.Entry> entries = entries(whole, group);
                    if (entries.size() > 1) {
                        compared.add(whole);
                        comparisons.add(new Comparison(whole.unit(), entries));
                    }
                }
            }
        }
        comparisons.sort(Comparator.comparing(Comparison::unit));
        return comparisons;
    }

    private static List<Comparison.Entry> entries(TrialBatch whole, List<Fit> group) {
        List<Fit> within =
                group.stream().filter(fit -> whole.contains(fit.job().batch())).toList();
        List<Comparison.Entry> entries = new ArrayList<>();
        for (List<Fit> parts : Partition.of(within, fit -> fit.model().name()).values()) {
            // A model's fits never overlap, so the right number of responses is all of them.
            if (parts.stream().mapToInt(fit -> fit.job().batch().responses()).sum() == whole.responses()) {
                FitCriteria criteria = FitCriteria.summed(
                        parts.stream().map(fit -> fit.criteria().orElseThrow()).toList(),
                        whole.trials().size());
                entries.add(new Comparison.Entry(parts.get(0).model(), criteria, parts));
            }
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.criteria().aic()));
        return List.copyOf(entries);
    }
}
