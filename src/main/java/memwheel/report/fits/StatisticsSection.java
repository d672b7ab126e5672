package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.analysis.Analysis;
import memwheel.analysis.group.Correlation;
import memwheel.analysis.group.GroupTest;
import memwheel.analysis.group.Variable;
import memwheel.analysis.measures.Measure;
import memwheel.analysis.statistics.Mean;
import memwheel.analysis.statistics.TestResult;
import memwheel.files.Wording;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Table.Row;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** The model-free measures as numbers, and the tests and correlations across participants. */
final class StatisticsSection {
    private static final List<Measure> TABULATED = List.of(
            Measure.CIRCULAR_SD,
            Measure.MEAN_ABSOLUTE_ERROR,
            Measure.NON_TARGET_MAD,
            Measure.EXPECTED_MAD,
            Measure.ERROR_CORRELATION);

    private StatisticsSection() {}

    static Section of(PageScope scope, Analysis analysis) {
        List<Block> blocks = new ArrayList<>();
        if (!scope.cells().isEmpty()) {
            blocks.add(measures(scope));
        }
        if (scope.isGroup()) {
            blocks.addAll(correlations(analysis.correlations()));
            blocks.addAll(tests(analysis.tests()));
        }
        return new Section(scope.isGroup() ? "Group statistics" : "Model-free measures", blocks);
    }

    private static Table measures(PageScope scope) {
        List<Row> rows = new ArrayList<>();
        scope.cells()
                .forEach((condition, cells) -> condition.features().forEach(feature -> {
                    List<String> row = new ArrayList<>(List.of(
                            Phrases.title(condition, feature),
                            scope.isGroup() ? Integer.toString(cells.size()) : "",
                            Integer.toString(cells.stream()
                                    .mapToInt(cell -> cell.trials().size())
                                    .sum())));
                    for (Measure measure : TABULATED) {
                        Mean mean = Mean.of(cells, cell -> cell.observed().number(measure, feature));
                        row.add(mean.n() == 0 ? "" : Phrases.mean(mean, 3) + Phrases.countIfUnder(mean, cells.size()));
                    }
                    rows.add(new Row(row, false));
                }));
        return new Table(
                        scope.isGroup() ? "Model-free measures" : "",
                        List.of(
                                "Condition",
                                "n",
                                "Trials",
                                "Circular SD",
                                "Mean absolute error",
                                "MAD from non-targets",
                                "Expected without swaps",
                                "Error correlation"),
                        1,
                        rows,
                        (scope.isGroup() ? "Means ± standard errors. " : "")
                                + "Angles are radians; MAD is the mean absolute deviation.")
                .withoutEmptyColumns();
    }

    private static List<Block> tests(List<GroupTest> tests) {
        List<Block> blocks = new ArrayList<>();
        List<GroupTest> main = tests.stream()
                .filter(test -> test.model().isEmpty()
                        && !test.followUp()
                        && !test.contrast().startsWith("feature:"))
                .toList();
        List<GroupTest> further = tests.stream()
                .filter(test -> test.model().isEmpty() && !main.contains(test))
                .toList();
        List<GroupTest> ofParameters =
                tests.stream().filter(test -> !test.model().isEmpty()).toList();
        if (!main.isEmpty()) {
            blocks.add(
                    table(
                            "Tests of the measures",
                            main,
                            "A test within participants uses those who have every level. All tests are two-sided, and none is corrected for their number. BF₁₀ above 1 favours an effect."));
        }
        if (!further.isEmpty()) {
            blocks.add(new Block.Folded(
                    "Further tests of the measures: pairs of levels, features, and bins of cue distance",
                    List.of(table("", further, ""))));
        }
        if (!ofParameters.isEmpty()) {
            blocks.add(new Block.Folded("Tests of the models' parameters", List.of(table("", ofParameters, ""))));
        }
        return blocks;
    }

    private static Table table(String title, List<GroupTest> tests, String note) {
        List<Row> rows = new ArrayList<>();
        for (GroupTest test : tests) {
            TestResult evidence = test.evidence();
            rows.add(Row.of(
                    quantity(test),
                    Phrases.levels(test.levels()),
                    test.contrast().replace(" - ", " − ").replace('_', ' '),
                    design(evidence.kind()),
                    Integer.toString(evidence.n()),
                    Double.isNaN(evidence.effect()) ? "" : Phrases.number(evidence.effect()),
                    Phrases.statistic(evidence),
                    Phrases.p(evidence.p()),
                    Phrases.bayesFactor(evidence.logBf10())));
        }
        return new Table(
                        title,
                        List.of("Quantity", "Condition", "Contrast", "Test", "n", "Effect", "Statistic", "p", "BF₁₀"),
                        4,
                        rows,
                        note)
                .withoutEmptyColumns();
    }

    private static String design(TestResult.Kind kind) {
        return switch (kind) {
            case ONE_SAMPLE_T, CORRELATION -> "one sample";
            case PAIRED_T, REPEATED_ANOVA -> "within";
            case TWO_SAMPLE_T, BETWEEN_ANOVA -> "between";
        };
    }

    private static String quantity(GroupTest test) {
        return test.model().isEmpty()
                ? Wording.capitalised(Measure.valueOf(test.quantity().toUpperCase(Locale.ROOT))
                        .words())
                : test.model() + ": " + test.quantity();
    }

    private static List<Block> correlations(List<Correlation> correlations) {
        if (correlations.isEmpty()) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(Plots.figure(
                "Correlations across participants",
                "Each dot is a participant, without the outliers. The line is the least-squares fit.",
                correlations.stream()
                        .filter(one -> one.controls().isEmpty())
                        .map(StatisticsSection::scatter)
                        .toList()));
        DoubleFunction<String> ifKnown = value -> Double.isNaN(value) ? "" : Phrases.fixed(value, 3);
        blocks.add(new Table(
                        "",
                        List.of(
                                "x",
                                "y",
                                "Partialling out",
                                "Condition",
                                "n",
                                "Outliers",
                                "r",
                                "p",
                                "BF₁₀",
                                "Reliability of x",
                                "Reliability of y",
                                "Corrected r"),
                        4,
                        correlations.stream()
                                .map(one -> Row.of(
                                        one.x().name(),
                                        one.y().name(),
                                        String.join(", ", one.controls()),
                                        Phrases.levels(one.levels()),
                                        Integer.toString(one.evidence().n()),
                                        Integer.toString(one.outliers()),
                                        Phrases.fixed(one.evidence().effect(), 3),
                                        Phrases.p(one.evidence().p()),
                                        Phrases.bayesFactor(one.evidence().logBf10()),
                                        ifKnown.apply(one.reliabilityX()),
                                        ifKnown.apply(one.reliabilityY()),
                                        ifKnown.apply(one.corrected())))
                                .toList(),
                        "Participants beyond 3 SD on any variable are dropped, repeatedly, until none is left.")
                .withoutEmptyColumns());
        return blocks;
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
        return new Panel(
                "r = " + Phrases.fixed(r, 3) + ", n = " + x.length + Phrases.aside(correlation.levels()),
                axis(correlation.x()),
                axis(correlation.y()),
                List.of(
                        new Trace(
                                "",
                                Style.DOTS,
                                0,
                                IntStream.range(0, x.length)
                                        .mapToObj(i -> new Point(x[i], y[i]))
                                        .toList()),
                        new Trace("", Style.LINE, Trace.INK, line)));
    }

    private static Axis axis(Variable variable) {
        String quantity = variable.quantity();
        boolean angle = quantity.matches("(.*_)?sd(_.*)?|width|.*_mad|mean_absolute_error");
        return Axis.of(
                variable.name().replace(":", " ") + (quantity.equals("tau") ? " (per rad)" : angle ? " (rad)" : ""));
    }
}
