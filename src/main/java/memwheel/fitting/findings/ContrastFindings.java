package memwheel.fitting.findings;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Contrast;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.formula.CellContrasts;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Partition;

/** A finding for each contrast. Those of one family share a sentence. */
public final class ContrastFindings {
    private static final int MOST_QUOTED = 4;

    private final Contrast.Family family;
    private final EffectTable table;
    private final EffectValues values;

    private ContrastFindings(Contrast.Family family) {
        this.family = family;
        table = family.table();
        values = new EffectValues(table);
    }

    /** Of some tables. An interaction that nobody asked about is told in one direction: that of a factor within participants, with few levels. */
    static List<Finding> of(List<EffectTable> tables, Analysis analysis) {
        List<Contrast.Family> own = analysis.contrasts().stream()
                .filter(family -> tables.stream()
                        .anyMatch(table -> table.cells().equals(family.table().cells())))
                .toList();
        return Partition.of(
                        own,
                        family -> family.asked()
                                ? List.of(family)
                                : List.of(
                                        family.table().model(),
                                        family.table().condition(),
                                        family.table().quantity(),
                                        family.table().spreads().size() > 1 ? family.quantity() : "",
                                        Stream.concat(Stream.of(family.factor()), family.given().stream())
                                                .sorted()
                                                .toList()))
                .values()
                .stream()
                .map(directions -> Collections.min(
                        directions,
                        Comparator.comparing(
                                        (Contrast.Family one) -> !one.table().isWithin(one.factor()))
                                .thenComparingInt(one -> one.table()
                                        .levels()
                                        .getOrDefault(one.factor(), List.of())
                                        .size())))
                .flatMap(family -> new ContrastFindings(family).findings(analysis))
                .toList();
    }

    private Stream<Finding> findings(Analysis analysis) {
        boolean several = analysis.effects().stream()
                        .filter(other -> other.model().equals(table.model()))
                        .map(EffectTable::condition)
                        .distinct()
                        .count()
                > 1;
        String subject = (table.isModelFree() ? table.subject() : family.quantity())
                + (several ? Phrases.aside(table.condition().levels()) : "");
        List<Contrast> all = family.contrasts();
        Map<Boolean, List<Contrast>> found =
                all.stream().collect(Collectors.partitioningBy(one -> one.verdict() == Verdict.YES));
        List<Contrast> differ = found.getOrDefault(true, List.of());
        List<Contrast> others = found.getOrDefault(false, List.of());
        String count = (others.isEmpty()
                        ? " differs in all"
                        : differ.isEmpty()
                                ? " is not shown to differ in any of the"
                                : " differs in " + differ.size() + " of the")
                + " " + all.size()
                + " contrasts of " + family.factor()
                + (family.given().isEmpty() ? "" : " within " + Wording.list(family.given()));
        boolean fewDiffer = differ.size() < others.size();
        List<Contrast> fewer = fewDiffer ? differ : others;
        String what = all.size() <= MOST_QUOTED
                ? " was compared across " + family.factor() + ": " + words(all)
                : fewer.isEmpty() || fewer.size() > MOST_QUOTED
                        ? count
                        : count + (fewDiffer ? ": " : ". Of the rest, ") + words(fewer);
        String sentence = (table.isModelFree() ? Wording.capitalised(subject) : "In " + table.model() + ", " + subject)
                + what + "."
                + (all.stream().filter(one -> !Double.isNaN(one.p())).count() > 1
                        ? " These tests have Holm's correction."
                        : "");
        return all.stream()
                .map(one -> new Finding(
                        Finding.Kind.CONTRAST,
                        table.condition().levels().withAll(one.given()),
                        table.model(),
                        family.quantity(),
                        family.factor() + ": " + one.label(),
                        one.verdict(),
                        Optional.of(one.difference().estimate()),
                        one.difference().test(),
                        one.holm(),
                        one.difference()
                                .test()
                                .map(TestResult::n)
                                .orElse(analysis.ids().size()),
                        sentence,
                        ""));
    }

    private String words(List<Contrast> some) {
        return some.stream().map(this::words).collect(Collectors.joining("; "));
    }

    private String words(Contrast one) {
        String evidence = Stream.concat(
                        one.difference().test().stream()
                                .map(test -> Double.isNaN(test.p()) ? Phrases.evidence(test) : Phrases.pIs(one.holm())),
                        one.negligible().stream().map(shown -> "too small to matter: " + values.within(shown)))
                .collect(Collectors.joining(", "));
        return one.level() + " minus " + one.minus() + " is "
                + values.difference(one.difference().estimate())
                + (one.given().names().isEmpty() ? "" : " with " + CellContrasts.words(one.given())) + " ("
                + (evidence.isEmpty() ? "untestable" : evidence) + ")";
    }

    /** A contrast's estimate and interval, as the answer gives them. */
    public static String estimate(Contrast.Family family, Contrast one) {
        return new EffectValues(family.table()).difference(one.difference().estimate());
    }

    /** How they were made, as a methods section would say it. */
    public static List<String> methods(Analysis analysis) {
        Stream<String> ofContrasts = analysis.contrasts().stream()
                .filter(family -> !family.table().isModelFree())
                .flatMap(family -> family.contrasts().stream())
                .flatMap(one -> one.difference().test().stream())
                .flatMap(test -> switch (test.kind()) {
                    case TRIMMED_MEANS ->
                        Stream.of(
                                "A contrast of a parameter is the 20% trimmed mean of the participants' differences, with Yuen's test.");
                    case SAVAGE_DICKEY ->
                        Stream.of(
                                "A contrast of a parameter is that of the typical participant, in each draw of the posterior.");
                    case WALD ->
                        Stream.of(
                                "A contrast of a parameter was tested against an interval that combines those of its cells.");
                    default -> Stream.empty();
                });
        boolean corrected = analysis.contrasts().stream()
                .anyMatch(family -> family.contrasts().stream()
                                .filter(one -> !Double.isNaN(one.p()))
                                .count()
                        > 1);
        return Stream.concat(
                        ofContrasts,
                        Stream.of("The contrasts of one factor in one quantity have Holm's correction.")
                                .filter(any -> corrected))
                .distinct()
                .toList();
    }
}
