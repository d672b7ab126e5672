package memwheel.report.fits;

import java.util.List;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Contrast;
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.group.Reliability;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.findings.ContrastFindings;
import memwheel.fitting.findings.Phrases;
import memwheel.report.document.Block;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.trials.Partition;

/** The tables of contrasts, of times and side tasks, and of reliabilities. */
final class FollowUpSections {
    private FollowUpSections() {}

    static Section contrasts(Analysis analysis) {
        record Row(Contrast.Family family, Contrast one) {}
        return section(
                "Contrasts",
                Partition.of(
                                analysis.contrasts(),
                                family -> List.of(
                                        family.table().model(), family.table().condition()))
                        .values()
                        .stream()
                        .map(families -> {
                            EffectTable first = families.get(0).table();
                            return Table.of(families.stream()
                                            .flatMap(family ->
                                                    family.contrasts().stream().map(one -> new Row(family, one)))
                                            .toList())
                                    .text("Quantity", row -> row.family.quantity())
                                    .text("Contrast", row -> row.family.factor() + ": " + row.one.label())
                                    .text("Given", row -> Phrases.levels(row.one.given()))
                                    .text("Verdict", row -> Wording.label(row.one.verdict()))
                                    .number("Difference", row -> ContrastFindings.estimate(row.family, row.one))
                                    .number(
                                            "Holm's p",
                                            row -> Double.isNaN(row.one.holm()) ? "" : Phrases.p(row.one.holm()))
                                    .number(
                                            "BF₁₀",
                                            row -> row.one
                                                    .difference()
                                                    .test()
                                                    .filter(test -> !Double.isNaN(test.logBf10()))
                                                    .map(Phrases::bayesFactor)
                                                    .orElse(""))
                                    .marking(row -> row.one.verdict() == Verdict.YES)
                                    .titled(
                                            (first.isModelFree()
                                                            ? "Contrasts of the responses"
                                                            : "Contrasts in " + first.model())
                                                    + Phrases.aside(
                                                            first.condition().levels()),
                                            "Each is in its quantity's own units, with a 95% interval that is not corrected for the others.");
                        }));
    }

    static Section times(Analysis analysis) {
        return section(
                "Times and side tasks",
                Stream.of(Table.of(analysis.observed().times())
                        .text("Measure", Variable::quantity)
                        .text("Condition", one -> Phrases.title(one.levels()))
                        .number("Mean", one -> Phrases.mean(one.mean()))
                        .titled(
                                "Means by condition",
                                "Times are in seconds, and are of every answer, right or wrong."
                                        + (analysis.isGroup()
                                                ? " The ± is the standard error across participants."
                                                : ""))));
    }

    static Section reliability(Analysis analysis) {
        return section("Reliability", Stream.of(reliabilityTable(analysis)));
    }

    static Table reliabilityTable(Analysis analysis) {
        return Table.of(analysis.group().reliability().all().stream()
                        .filter(row -> !row.model().isEmpty()
                                || row.estimate()
                                        .name()
                                        .matches("mean_.*|share_correct|cowan_k|dprime|.*_(rt|correct)"))
                        .toList())
                .text("Model", Reliability.Row::model)
                .text("Quantity", Reliability.Row::quantity)
                .text("Condition", row -> Phrases.levels(row.levels()))
                .text("Method", row -> row.method().label())
                .number("n", row -> Integer.toString(row.n()))
                .number("Reliability", row -> Phrases.estimate(row.estimate()))
                .titled(
                        "Reliability",
                        "Split-half reliability is a mean over random splits, stepped up by the Spearman–Brown formula. Test–retest reliability is ICC(3,1) between the first two sessions.");
    }

    private static Section section(String title, Stream<Table> tables) {
        return new Section(
                title,
                tables.filter(table -> !table.isEmpty()).map(Block.class::cast).toList());
    }
}
