package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Effect;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** What a reader needs to weigh the effects: the design, how many tests were made, and how many findings hold up. */
record TestCount(Analysis analysis) {
    private List<Effect> tested() {
        return analysis.effects().stream()
                .flatMap(table -> table.effects().stream())
                .filter(effect -> effect.test().isPresent())
                .toList();
    }

    /** Empty if no effect was tested. */
    Optional<Finding> finding() {
        List<Effect> tested = tested();
        if (tested.isEmpty()) {
            return Optional.empty();
        }
        boolean holds =
                tested.stream().anyMatch(effect -> effect.verdict() == Verdict.YES && !effect.failsCorrection());
        String count = Wording.count(tested.size(), "test") + " of effects " + (tested.size() == 1 ? "was" : "were")
                + " made" + design() + ".";
        return Optional.of(Finding.stating(
                        Finding.Kind.PATTERN,
                        Labels.NONE,
                        "",
                        holds ? Verdict.YES : Verdict.UNCLEAR,
                        analysis.ids().size(),
                        count,
                        (correction(tested) + unusable(tested)).strip())
                .of("tests", "", tested.size(), Optional.empty()));
    }

    private String design() {
        Map<String, Boolean> within = new LinkedHashMap<>();
        for (EffectTable table : analysis.effects()) {
            table.levels().keySet().stream()
                    .filter(factor -> table.cells().values().stream()
                            .anyMatch(cell -> !cell.byId().isEmpty()))
                    .forEach(factor -> within.merge(factor, table.isWithin(factor), Boolean::logicalOr));
        }
        List<String> parts = new ArrayList<>();
        Partition.of(within.keySet(), factor -> within.getOrDefault(factor, false))
                .forEach((isWithin, factors) -> parts.add(Wording.list(factors)
                        + (isWithin ? " within " : " between ")
                        + (analysis.isGroup() ? "participants" : "this participant")));
        return parts.isEmpty() ? "" : ", with " + String.join(", and ", parts);
    }

    private String correction(List<Effect> tested) {
        List<Effect> withP =
                tested.stream().filter(effect -> !Double.isNaN(effect.p())).toList();
        long found =
                withP.stream().filter(effect -> effect.verdict() == Verdict.YES).count();
        long lost = withP.stream().filter(Effect::failsCorrection).count();
        String holm = "Holm's correction"
                + (withP.size() < tested.size() ? " of the " + withP.size() + " that have a p" : "");
        if (found == 0 || withP.size() == 1) {
            return "";
        }
        if (lost == 0) {
            return "Every effect that was found survives " + holm + ".";
        }
        return lost == found
                ? "No effect that was found survives " + holm + "."
                : "Of the " + found + " effects that were found, " + (found - lost)
                        + (found - lost == 1 ? " survives " : " survive ") + holm + ", which leaves out "
                        + Phrases.firstFew(analysis.effects().stream()
                                .flatMap(table -> table.effects().stream()
                                        .filter(Effect::failsCorrection)
                                        .map(effect -> "that of " + EffectFindings.names(List.of(effect)) + " on "
                                                + table.subject()))
                                .distinct()
                                .toList())
                        + ".";
    }

    private String unusable(List<Effect> tested) {
        long turned =
                tested.stream().filter(effect -> effect.ofUsable().isPresent()).count();
        return analysis.unusable() == 0
                ? ""
                : " Leaving out the " + Wording.count(analysis.unusable(), "session")
                        + (analysis.unusable() == 1 ? " that is" : " that are") + " not usable changes "
                        + (turned == 0 ? "no verdict" : Wording.count(turned, "verdict")) + ".";
    }
}
