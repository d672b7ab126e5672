package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.model.Model;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Finds the fits that can be compared: those that, alone or added up, cover exactly the same responses. */
final class ComparableFits {
    record Covered(TrialBatch batch, Outcome fit) {
        Group group() {
            return new Group(fit.id(), fit.unit().groups());
        }
    }

    /** Only the fits of one participant and one group can share responses. */
    private record Group(String id, Labels levels) {}

    private ComparableFits() {}

    /** One comparison for each widest set of responses that two or more models cover. */
    static List<Comparison> among(List<Covered> fits) {
        List<Comparison> comparisons = new ArrayList<>();
        for (List<Covered> group : Partition.of(fits, Covered::group).values()) {
            Model first = group.get(0).fit.model();
            if (group.stream().allMatch(covered -> covered.fit.model().equals(first))) {
                continue;
            }
            List<Covered> widestFirst = new ArrayList<>(group);
            widestFirst.sort(Comparator.comparingInt(covered -> -covered.batch.responses()));
            List<TrialBatch> compared = new ArrayList<>();
            for (Covered candidate : widestFirst) {
                TrialBatch whole = candidate.batch;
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

    private static List<Comparison.Entry> entries(TrialBatch whole, List<Covered> group) {
        List<Covered> within =
                group.stream().filter(one -> whole.contains(one.batch)).toList();
        List<Comparison.Entry> entries = new ArrayList<>();
        for (List<Covered> parts :
                Partition.of(within, one -> one.fit.model().name()).values()) {
            // A model's fits never overlap, so the right number of responses is all of them.
            if (parts.stream().mapToInt(part -> part.batch.responses()).sum() == whole.responses()) {
                List<Outcome> fits = parts.stream().map(Covered::fit).toList();
                FitCriteria criteria = Fit.summed(fits, whole.trials().size());
                entries.add(new Comparison.Entry(fits.get(0).model(), criteria, fits));
            }
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.criteria().aic()));
        return List.copyOf(entries);
    }
}
