package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.group.Anova;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.GroupTest;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** The model-free measures as numbers, and the tests and correlations across participants. */
final class StatisticsSection {
    private StatisticsSection() {}

    static Section of(PageScope scope, Analysis analysis) {
        List<Block> blocks = new ArrayList<>(List.of(measures(scope)));
        if (scope.isGroup()) {
            blocks.addAll(correlations(analysis.correlations()));
            blocks.add(new Block.Folded(
                    "Analyses of variance of every measure and parameter", anovas("", analysis.anovas())));
            blocks.addAll(tests(analysis.tests()));
        }
        return new Section(scope.isGroup() ? "Group statistics" : "Model-free measures", blocks);
    }

    private static Table measures(PageScope scope) {
        return Table.of(scope.reports())
                .text("Condition", ReportedFeature::title)
                .number("n", report -> scope.isGroup() ? report.cells().size() : "")
                .number("Trials", report -> Cell.trials(report.cells()))
                .number("Circular SD", report -> mean(report, Measure.CIRCULAR_SD))
                .number("Mean absolute error", report -> mean(report, Measure.MEAN_ABSOLUTE_ERROR))
                .number("MAD from non-targets", report -> mean(report, Measure.NON_TARGET_MAD))
                .number("Expected without swaps", report -> mean(report, Measure.EXPECTED_MAD))
                .number("Error correlation", report -> mean(report, Measure.ERROR_CORRELATION))
                .titled(
                        scope.isGroup() ? "Model-free measures" : "",
                        (scope.isGroup() ? "Means ± standard errors. " : "")
                                + "Angles are radians; MAD is the mean absolute deviation.");
    }

    private static String mean(ReportedFeature report, Measure measure) {
        Mean mean = Mean.of(report.numbers(measure).toArray());
        return mean.n() == 0
                ? ""
                : Phrases.mean(mean, 3)
                        + Phrases.countIfUnder(mean, report.cells().size());
    }

    private static List<Block> tests(List<GroupTest> tests) {
        List<GroupTest> main = new ArrayList<>();
        List<GroupTest> further = new ArrayList<>();
        List<GroupTest> ofParameters = new ArrayList<>();
        for (GroupTest test : tests) {
            boolean detail = test.followUp() || test.contrast().startsWith("feature:");
            (!test.model().isEmpty() ? ofParameters : detail ? further : main).add(test);
        }
        return List.of(
                table(
                        "Tests of the measures",
                        main,
                        "A test within participants uses those who have every level. All tests are two-sided, and Holm's p is corrected for all the pairs of levels of that quantity. BF₁₀ above 1 favours an effect."),
                new Block.Folded(
                        "Further tests of the measures: pairs of levels, features, and bins of cue distance",
                        table("", further, "")),
                new Block.Folded("Tests of the models' parameters", table("", ofParameters, "")));
    }

    private static Table table(String title, List<GroupTest> tests, String note) {
        return Table.of(tests)
                .text("Quantity", test -> quantity(test.model(), test.quantity()))
                .text("Condition", test -> Phrases.levels(test.levels()))
                .text("Contrast", test -> test.contrast().replace(" - ", " − ").replace('_', ' '))
                .text("Test", test -> design(test.evidence().kind()))
                .number("n", test -> test.evidence().n())
                .number(
                        "Effect",
                        test -> Double.isNaN(test.evidence().effect())
                                ? ""
                                : Phrases.number(test.evidence().effect()))
                .number("Statistic", test -> Phrases.statistic(test.evidence()))
                .number("p", test -> Phrases.p(test.evidence().p()))
                .number("Holm's p", test -> Double.isNaN(test.holm()) ? "" : Phrases.p(test.holm()))
                .number("BF₁₀", test -> Phrases.bayesFactor(test.evidence().logBf10()))
                .number("Doubtful", test -> Phrases.firstFew(test.doubtful()))
                .titled(title, note + onDoubts(tests.stream().map(GroupTest::doubtful)));
    }

    private static String onDoubts(Stream<List<String>> doubtful) {
        return doubtful.allMatch(List::isEmpty)
                ? ""
                : " Doubtful names the participants whose estimates may mean little, as Parameters explains. One of them can decide the result.";
    }

    private static String design(TestResult.Kind kind) {
        return switch (kind) {
            case ONE_SAMPLE_T, CORRELATION, HOTELLING -> "one sample";
            case PAIRED_T, REPEATED_ANOVA -> "within";
            case TWO_SAMPLE_T, BETWEEN_ANOVA -> "between";
        };
    }

    private static String quantity(String model, String quantity) {
        return model.isEmpty()
                ? Stream.of(Measure.values())
                        .filter(one -> one.label().equals(quantity))
                        .map(one -> Wording.capitalised(one.words()))
                        .findFirst()
                        .orElse(Wording.capitalised(quantity.replace('_', ' ')))
                : model + ": " + quantity;
    }

    static Table anovas(String title, List<Anova> anovas) {
        record Row(Anova anova, FactorialAnova.Source source) {}
        return Table.of(anovas.stream()
                        .flatMap(anova -> anova.sources().stream().map(source -> new Row(anova, source)))
                        .toList())
                .text("Quantity", row -> quantity(row.anova.model(), row.anova.quantity()))
                .text("Condition", row -> Phrases.levels(row.anova.held()))
                .text("Term", row -> String.join(" × ", row.source.factors()))
                .number("n", row -> row.anova.ids().size())
                .number("Statistic", row -> Phrases.statistic(row.source))
                .number("p", row -> Phrases.p(row.source.p()))
                .number("Partial η²", row -> Phrases.fixed(row.source.partialEtaSquared(), 3))
                .number("Generalised η²", row -> Phrases.fixed(row.source.generalisedEtaSquared(), 3))
                .number(
                        "Doubtful",
                        row -> row.source.equals(row.anova.sources().get(0))
                                ? Phrases.firstFew(row.anova.doubtful())
                                : "")
                .marking(row -> row.source.p() < 0.05)
                .titled(
                        title,
                        "Type III sums of squares, with the Greenhouse–Geisser correction. It uses the participants who have every level within."
                                + onDoubts(anovas.stream().map(Anova::doubtful)));
    }

    private static List<Block> correlations(List<Correlation> correlations) {
        Chart figure = new Chart(
                "Correlations across participants",
                "Each dot is a participant, without the outliers. The line is the least-squares fit.",
                correlations.stream()
                        .filter(one -> one.controls().isEmpty())
                        .map(StatisticsSection::scatter)
                        .toList());
        DoubleFunction<String> ifKnown = value -> Double.isNaN(value) ? "" : Phrases.fixed(value, 3);
        Table table = Table.of(correlations)
                .text("x", one -> one.x().name())
                .text("y", one -> one.y().name())
                .text("Partialling out", one -> String.join(", ", one.controls()))
                .text("Condition", one -> Phrases.levels(one.levels()))
                .number("n", one -> one.evidence().n())
                .number("Outliers", one -> one.outliers())
                .number("r", one -> Phrases.fixed(one.evidence().effect(), 3))
                .number("p", one -> Phrases.p(one.evidence().p()))
                .number("BF₁₀", one -> Phrases.bayesFactor(one.evidence().logBf10()))
                .number("Reliability of x", one -> ifKnown.apply(one.reliabilityX()))
                .number("Reliability of y", one -> ifKnown.apply(one.reliabilityY()))
                .number("Corrected r", one -> ifKnown.apply(one.corrected()))
                .number("Doubtful", one -> Phrases.firstFew(one.doubtful()))
                .titled(
                        "",
                        "Participants beyond 3 SD on any variable are dropped, repeatedly, until none is left."
                                + onDoubts(correlations.stream().map(Correlation::doubtful)));
        return List.of(figure, table);
    }

    private static Panel scatter(Correlation correlation) {
        double[] x = correlation.kept().values(0);
        double[] y = correlation.kept().values(1);
        Mean ofX = Mean.of(x);
        Mean ofY = Mean.of(y);
        double r = correlation.evidence().effect();
        DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
        List<Point> line = DoubleStream.of(range.getMin(), range.getMax())
                .mapToObj(end -> new Point(end, ofY.value() + r * ofY.sd() / ofX.sd() * (end - ofX.value())))
                .toList();
        List<Point> dots = IntStream.range(0, x.length)
                .mapToObj(i -> new Point(x[i], y[i]))
                .toList();
        return new Panel(
                "r = " + Phrases.fixed(r, 3) + ", n = " + x.length + Phrases.aside(correlation.levels()),
                axis(correlation.x()),
                axis(correlation.y()),
                List.of(new Trace("", Style.DOTS, 0, dots), new Trace("", Style.LINE, Trace.INK, line)));
    }

    private static Axis axis(Variable variable) {
        String quantity = variable.quantity();
        boolean angle = quantity.matches("(.*_)?sd(_.*)?|width|.*_mad|mean_absolute_error");
        return Axis.of(
                variable.name().replace(":", " ") + (quantity.equals("tau") ? " (per rad)" : angle ? " (rad)" : ""));
    }
}
