package memwheel.fitting.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import memwheel.fitting.model.Model;

/** Collects what was skipped or dropped, and the notes, while a plan is made. */
final class OmissionLog {
    private record Cause(Model model, String reason) {}

    private final Map<Cause, List<FitUnit>> skips = new LinkedHashMap<>();
    private final Map<Cause, Integer> drops = new LinkedHashMap<>();
    private final List<CloseItems> closeItems = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    void skip(Model model, String reason, List<FitUnit> units) {
        skips.computeIfAbsent(new Cause(model, reason), cause -> new ArrayList<>())
                .addAll(units);
    }

    void drop(Model model, String reason, int count) {
        if (count > 0) {
            drops.merge(new Cause(model, reason), count, Integer::sum);
        }
    }

    void withoutSwaps(List<CloseItems> close) {
        closeItems.addAll(close);
    }

    void note(String text) {
        notes.add(text);
    }

    /** Why a model was skipped, wherever it was. */
    List<String> reasons(Model model) {
        return skips.keySet().stream()
                .filter(cause -> cause.model.equals(model))
                .map(Cause::reason)
                .toList();
    }

    FitPlan plan(List<FitJob> jobs) {
        Set<Model> fitted = jobs.stream().map(FitJob::model).collect(Collectors.toSet());
        List<SkippedModel> skipped = new ArrayList<>();
        skips.forEach((cause, units) -> skipped.add(new SkippedModel(
                cause.model, cause.reason, fitted.contains(cause.model) ? List.copyOf(units) : List.of())));
        List<DroppedTrials> dropped = new ArrayList<>();
        drops.forEach((cause, count) -> dropped.add(new DroppedTrials(cause.model, cause.reason, count)));
        return new FitPlan(
                List.copyOf(jobs),
                new Omissions(List.copyOf(skipped), List.copyOf(dropped), List.copyOf(closeItems), List.copyOf(notes)));
    }
}
