package memwheel.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import memwheel.fit.optimising.FitCriteria;
import memwheel.model.Model;

/** Finds the fits that can be compared: those that, alone or added up, cover exactly the same responses. */
final class ComparableFits {
    private record Covered(TrialBatch batch, Fit fit) {}

    /** Only the fits of one participant and one group can share responses. */
    private final Map<List<String>, List<Covered>> byGroup = new LinkedHashMap<>();

    void add(TrialBatch batch, Fit fit) {
        List<String> key = new ArrayList<>(fit.unit().groups().values());
        key.add(fit.unit().id());
        byGroup.computeIfAbsent(key, k -> new ArrayList<>()).add(new Covered(batch, fit));
    }

    /** One comparison for each widest set of responses that two or more models cover. */
    List<Comparison> all() {
        List<Comparison> comparisons = new ArrayList<>();
        for (List<Covered> group : byGroup.values()) {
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
        Map<String, List<Covered>> byModel = new LinkedHashMap<>();
        for (Covered covered : group) {
            if (whole.contains(covered.batch)) {
                byModel.computeIfAbsent(covered.fit.model().name(), name -> new ArrayList<>())
                        .add(covered);
            }
        }
        List<Comparison.Entry> entries = new ArrayList<>();
        for (List<Covered> parts : byModel.values()) {
            // A model's fits never overlap, so the right number of responses is all of them.
            if (parts.stream().mapToInt(part -> part.batch.responses()).sum() == whole.responses()) {
                List<Fit> fits = parts.stream().map(Covered::fit).toList();
                FitCriteria criteria = new FitCriteria(
                        whole.trials().size(),
                        fits.stream().mapToInt(fit -> fit.criteria().k()).sum(),
                        fits.stream()
                                .mapToDouble(fit -> fit.criteria().logLik())
                                .sum());
                entries.add(new Comparison.Entry(fits.get(0).model(), criteria, fits));
            }
        }
        entries.sort(Comparator.comparingDouble(entry -> entry.criteria().aic()));
        return List.copyOf(entries);
    }
}
