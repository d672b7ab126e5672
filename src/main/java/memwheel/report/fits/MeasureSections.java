package memwheel.report.fits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.analysis.Predictions;
import memwheel.analysis.measures.Cell;
import memwheel.analysis.measures.Curve;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.measures.Measure;
import memwheel.analysis.statistics.Mean;
import memwheel.circular.Angles;
import memwheel.files.Wording;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.Feature;

/** The model-free measures, each drawn with what the fitted models predict. */
record MeasureSections(PageScope scope, Predictions predictions) {
    private static final Axis ERROR = Axis.radians("Error (rad)", -Math.PI, Math.PI);
    private static final List<Measure> BY_CLASS = List.of(
            Measure.DENSITY_GIVEN_TARGET,
            Measure.DENSITY_GIVEN_SWAP,
            Measure.DENSITY_AROUND_CHOSEN,
            Measure.DENSITY_GIVEN_GUESS);

    /** One reported feature in one condition. */
    private record Report(FactorLevels condition, Feature feature, List<Cell> cells) {
        List<Curve> observed(Measure measure) {
            return cells.stream()
                    .flatMap(cell -> cell.observed().curve(measure, feature).stream())
                    .toList();
        }

        String title() {
            return Phrases.title(condition, feature);
        }

        String otherFeature() {
            return condition
                    .features()
                    .get(1 - condition.features().indexOf(feature))
                    .label();
        }
    }

    Section errors() {
        List<Block> blocks = new ArrayList<>(Plots.figure(
                "Errors and each model's prediction",
                (scope.isGroup() ? "Bars are means over participants, with standard errors. " : "")
                        + "Each line comes from simulating the same trials at a model's fitted parameters, or from its posterior. "
                        + "Angles are on the full circle, so orientation is doubled.",
                errorPanels(false)));
        blocks.addAll(Plots.figure(
                "Errors in perception", "Errors in matching a stimulus that stayed in view.", errorPanels(true)));
        blocks.addAll(Plots.figure(
                "Variability of recall",
                "The circular standard deviation of the errors, and the same for each model's simulations.",
                byCondition(Measure.CIRCULAR_SD, Axis.fromZero("Circular SD (rad)"))));
        return new Section("Errors", blocks);
    }

    Section swaps() {
        List<Block> blocks = new ArrayList<>(Plots.figure(
                "Responses around the non-targets",
                "The distribution of deviations from the non-targets, minus the one expected without swaps, which corrects for any "
                        + "minimum separation between items. A central peak is the mark of swaps." + spreads(),
                panels(
                        Measure.NON_TARGET_EXCESS,
                        report -> new Panel(
                                report.title(),
                                Axis.radians("Deviation from non-target (rad)", -Math.PI, Math.PI),
                                Axis.of("Excess density (per rad)"),
                                dataAndModel(
                                        report,
                                        Measure.NON_TARGET_EXCESS,
                                        Style.POINTS,
                                        Trace.level("", -Math.PI, Math.PI, 0))))));
        blocks.addAll(Plots.figure(
                "Swaps by similarity in the cue feature",
                "The mean absolute deviation (MAD) of responses from non-targets, in eight bins of their distance from the target in "
                        + "the cue feature. It falls below the dashed line where non-targets attract responses."
                        + spreads(),
                panels(
                        Measure.MAD_BY_CUE_DISTANCE,
                        report -> new Panel(
                                report.title(),
                                Axis.radians("Cue distance (rad)", 0, Math.PI),
                                Axis.of("MAD (rad)"),
                                dataAndModel(
                                        report,
                                        Measure.MAD_BY_CUE_DISTANCE,
                                        Style.POINTS,
                                        new Trace(
                                                "Expected without swaps",
                                                Style.DASHED,
                                                Trace.GREY,
                                                Plots.withoutRanges(Plots.average(
                                                        report.observed(Measure.EXPECTED_MAD_BY_CUE_DISTANCE)))))))));
        return new Section("Swaps", blocks);
    }

    Section twoReports() {
        List<Block> blocks = new ArrayList<>(Plots.figure(
                "Correlation of the two errors",
                "Pearson's correlation, across trials, between the absolute errors of the two reports.",
                byCondition(Measure.ERROR_CORRELATION, Axis.of("Correlation of absolute errors (r)"))));
        blocks.addAll(Plots.figure(
                "One error by the size of the other",
                "Trials are sorted by the error of the other report into six equally filled bins. A level line means that the two "
                        + "errors are independent." + spreads(),
                panels(
                        Measure.ERROR_BY_OTHER_ERROR,
                        report -> new Panel(
                                report.title(),
                                Axis.radians("Absolute " + report.otherFeature() + " error (rad)", 0, Math.PI),
                                Axis.fromZero("Mean absolute error (rad)"),
                                dataAndModel(
                                        report,
                                        Measure.ERROR_BY_OTHER_ERROR,
                                        Style.POINTS,
                                        Trace.level("Chance", 0, Math.PI, Math.PI / 2))))));
        List<Panel> byClass = new ArrayList<>();
        reports()
                .forEach(report -> BY_CLASS.stream()
                        .filter(measure -> !report.observed(measure).isEmpty())
                        .forEach(measure -> byClass.add(classPanel(report, measure))));
        blocks.addAll(Plots.figure(
                "One error by the class of the other report",
                "Each report is classed by a mixture fitted to that feature alone, with a swap class for location. A participant with "
                        + "fewer than five trials in a class is left out of its panel." + spreads(),
                byClass));
        return new Section("The two reports", blocks);
    }

    private List<Panel> errorPanels(boolean perception) {
        return reports().stream()
                .filter(report -> report.condition().isPerception() == perception)
                .map(this::errorPanel)
                .toList();
    }

    private Panel errorPanel(Report report) {
        List<Trace> traces = new ArrayList<>(List.of(
                new Trace("Data", Style.BARS, Trace.GREY, Plots.average(report.observed(Measure.ERROR_DENSITY)))));
        for (String model : scope.models()) {
            List<Point> line = Plots.withoutRanges(Plots.average(predicted(report, Measure.ERROR_DENSITY, model)));
            if (!line.isEmpty()) {
                traces.add(new Trace(model, Style.LINE, scope.color(model), line));
            }
        }
        return new Panel(report.title(), ERROR, Axis.fromZero(Plots.DENSITY), traces);
    }

    private Panel classPanel(Report report, Measure measure) {
        int people = report.observed(measure).size();
        return new Panel(
                report.title() + ": " + report.otherFeature() + " is " + measure.words()
                        + (people < report.cells().size() ? " (n = " + people + ")" : ""),
                measure == Measure.DENSITY_AROUND_CHOSEN
                        ? Axis.radians("Deviation from chosen item (rad)", -Math.PI, Math.PI)
                        : ERROR,
                Axis.fromZero(Plots.DENSITY),
                dataAndModel(
                        report, measure, Style.BARS, Trace.level("Uniform", -Math.PI, Math.PI, 1 / Angles.TWO_PI)));
    }

    /** A panel for each feature, with the conditions along its x axis. One number alone is no figure. */
    private List<Panel> byCondition(Measure measure, Axis y) {
        Map<String, List<Report>> byFeature = reports().stream()
                .filter(report -> !report.condition().isPerception()
                        && !report.observed(measure).isEmpty())
                .collect(Collectors.groupingBy(
                        report -> measure == Measure.ERROR_CORRELATION
                                ? report.condition().featureLabel()
                                : report.feature().label(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Panel> panels = new ArrayList<>();
        byFeature.forEach((feature, reports) -> {
            if (reports.size() == 1 && !scope.isGroup()) {
                return;
            }
            List<Trace> traces = new ArrayList<>(Plots.strips(reports.stream()
                    .map(report -> report.observed(measure).stream()
                            .mapToDouble(curve -> curve.value(0))
                            .toArray())
                    .toList()));
            scope.models().forEach(model -> traces.addAll(modelByCondition(reports, measure, model)));
            if (measure == Measure.ERROR_CORRELATION) {
                traces.add(Trace.level("", -0.5, reports.size() - 0.5, 0));
            }
            panels.add(new Panel(
                    Wording.capitalised(feature.replace("+", " and ")),
                    Plots.conditions(reports.stream().map(Report::condition).toList()),
                    y,
                    traces));
        });
        return panels;
    }

    private List<Trace> modelByCondition(List<Report> reports, Measure measure, String model) {
        List<Point> points = IntStream.range(0, reports.size())
                .mapToObj(x -> new Point(
                        x,
                        Mean.of(predicted(reports.get(x), measure, model), curve -> curve.value(0))
                                .value()))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
        List<Point> line = points.size() == 1
                ? List.of(
                        new Point(points.get(0).x() - 0.25, points.get(0).y()),
                        new Point(points.get(0).x() + 0.25, points.get(0).y()))
                : points;
        return line.isEmpty() ? List.of() : List.of(new Trace(model, Style.LINE, scope.color(model), line));
    }

    private List<Trace> dataAndModel(Report report, Measure measure, Style style, Trace baseline) {
        String model = predictions.featured(report.condition());
        Trace data = new Trace(
                "Data", style, style == Style.BARS ? Trace.GREY : Trace.INK, Plots.average(report.observed(measure)));
        List<Point> line = Plots.average(predicted(report, measure, model));
        return line.isEmpty()
                ? List.of(data, baseline)
                : List.of(data, new Trace(model, Style.LINE, scope.color(model), line), baseline);
    }

    /** For the participants who have the measure, so that data and prediction are of the same people. */
    private List<Curve> predicted(Report report, Measure measure, String model) {
        return report.cells().stream()
                .filter(cell -> cell.observed().curve(measure, report.feature()).isPresent())
                .flatMap(cell -> Optional.ofNullable(predictions.of(cell).get(model)).stream())
                .flatMap(profile -> profile.curve(measure, report.feature()).stream())
                .toList();
    }

    private List<Panel> panels(Measure measure, Function<Report, Panel> panel) {
        return reports().stream()
                .filter(report -> !report.observed(measure).isEmpty())
                .map(panel)
                .toList();
    }

    private List<Report> reports() {
        List<Report> reports = new ArrayList<>();
        scope.cells()
                .forEach((condition, cells) ->
                        condition.features().forEach(feature -> reports.add(new Report(condition, feature, cells))));
        return reports;
    }

    private String spreads() {
        return scope.isGroup() ? " Error bars and bands are standard errors across participants." : "";
    }
}
