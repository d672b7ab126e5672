package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.Partition;

/** The model-free measures, each drawn with what the fitted models predict. */
record MeasureSections(Analysis analysis, Predictions predictions) {

    private static final List<Measure> BY_CLASS = List.of(
            Measure.DENSITY_GIVEN_TARGET,
            Measure.DENSITY_GIVEN_SWAP,
            Measure.DENSITY_AROUND_CHOSEN,
            Measure.DENSITY_GIVEN_GUESS);

    Section errors() {
        return new Section(
                "Errors",
                new Chart(
                        "Errors and each model's prediction",
                        (analysis.isGroup() ? "Bars are means over participants, with standard errors. " : "")
                                + "Each line is what a model predicts for the same trials, at its fitted parameters or over its posterior.",
                        errorPanels(false)),
                new Chart(
                        "Errors in perception",
                        "Errors in matching a stimulus that stayed in view.",
                        errorPanels(true)),
                new Chart(
                        "Variability of recall",
                        "The circular standard deviation of the errors, and the same for each model's simulations.",
                        byCondition(
                                Measure.CIRCULAR_SD,
                                report -> Axis.fromZero("Circular SD").in(report.degrees()))));
    }

    Section swaps() {
        return new Section(
                "Swaps",
                new Chart(
                        "Responses around the non-targets",
                        "The distribution of deviations from the non-targets, minus the one expected without swaps, which corrects for any "
                                + "minimum separation between items. A central peak is the mark of swaps." + spreads(),
                        panels(
                                Measure.NON_TARGET_EXCESS,
                                report -> Plots.angle("Deviation from non-target", report.feature()),
                                report -> Plots.perDegree(Axis.of("Excess density"), report.feature()),
                                report -> Trace.level("", -Math.PI, Math.PI, 0))),
                new Chart(
                        "Swaps by similarity in the cue feature",
                        "The mean absolute deviation (MAD) of responses from non-targets, in eight bins of their distance from the target in "
                                + "the cue feature. It falls below the dashed line where non-targets attract responses."
                                + spreads(),
                        panels(
                                Measure.MAD_BY_CUE_DISTANCE,
                                report -> Plots.distance("Cue distance", report.cue()),
                                report -> Axis.of("MAD").in(report.degrees()),
                                report -> new Trace(
                                        "Expected without swaps",
                                        Style.DASHED,
                                        Trace.GREY,
                                        Plots.withoutRanges(report.average(Measure.EXPECTED_MAD_BY_CUE_DISTANCE))))));
    }

    Section twoReports() {

        List<Panel> byClass = new ArrayList<>();
        for (ReportedFeature report : ReportedFeature.of(analysis)) {
            BY_CLASS.stream().filter(report::has).forEach(measure -> byClass.add(classPanel(report, measure)));
        }
        return new Section(
                "The two reports",
                new Chart(
                        "Correlation of the two errors",
                        "Pearson's correlation, across trials, between the absolute errors of the two reports.",
                        byCondition(
                                Measure.ERROR_CORRELATION, report -> Axis.of("Correlation of absolute errors (r)"))),
                new Chart(
                        "One error by the size of the other",
                        "Trials are sorted by the error of the other report into six equally filled bins. A level line means that the two "
                                + "errors are independent." + spreads(),
                        panels(
                                Measure.ERROR_BY_OTHER_ERROR,
                                report -> Plots.distance(
                                        "Absolute " + report.otherFeature().label() + " error", report.otherFeature()),
                                report -> Axis.fromZero("Mean absolute error").in(report.degrees()),
                                report -> Trace.level("Chance", 0, Math.PI, Math.PI / 2))),
                new Chart(
                        "One error by the class of the other report",
                        "Each report is classed by a mixture fitted to that feature alone, with a swap class for location. A participant with "
                                + "fewer than five trials in a class is left out of its panel." + spreads(),
                        byClass));
    }

    private List<Panel> errorPanels(boolean perception) {
        return ReportedFeature.of(analysis).stream()
                .filter(report -> report.condition().isPerception() == perception)
                .map(this::errorPanel)
                .toList();
    }

    private Panel errorPanel(ReportedFeature report) {
        List<Trace> traces = new ArrayList<>(
                List.of(new Trace("Data", Style.BARS, Trace.GREY, report.average(Measure.ERROR_DENSITY))));
        for (String model : analysis.models()) {
            List<Point> line = Plots.withoutRanges(Plots.average(report.cells().stream()
                    .flatMap(cell -> predictions.errorDensity(model, cell, report.feature()).stream())
                    .toList()));
            if (!line.isEmpty()) {
                traces.add(new Trace(model, Style.LINE, Plots.color(analysis, model), line));
            }
        }
        return new Panel(
                report.title(), Plots.angle("Error", report.feature()), Plots.density(report.feature()), traces);
    }

    private Panel classPanel(ReportedFeature report, Measure measure) {
        int people = report.observed(measure).size();
        return new Panel(
                report.title() + ": " + report.otherFeature().label() + " is " + measure.words()
                        + (people < report.cells().size() ? " (n = " + people + ")" : ""),
                Plots.angle(
                        measure == Measure.DENSITY_AROUND_CHOSEN ? "Deviation from chosen item" : "Error",
                        report.feature()),
                Plots.density(report.feature()),
                dataAndModel(
                        report, measure, Style.BARS, Trace.level("Uniform", -Math.PI, Math.PI, 1 / Angles.TWO_PI)));
    }

    /** A panel for each feature, with the conditions along its x axis. One number alone is no figure. */
    private List<Panel> byCondition(Measure measure, Function<ReportedFeature, Axis> y) {
        List<ReportedFeature> measured = ReportedFeature.of(analysis).stream()
                .filter(one -> !one.condition().isPerception() && one.has(measure))
                .toList();
        boolean ofPairs = measure == Measure.ERROR_CORRELATION;
        Map<String, List<ReportedFeature>> byFeature = Partition.of(
                measured,
                one -> ofPairs ? one.condition().featureLabel() : one.feature().label());
        List<Panel> panels = new ArrayList<>();
        byFeature.forEach((feature, reports) -> {
            if (reports.size() == 1 && !analysis.isGroup()) {
                return;
            }
            List<Trace> traces = Plots.strips(reports, report -> report.numbers(measure));
            analysis.models().forEach(model -> traces.addAll(modelByCondition(reports, measure, model)));
            if (ofPairs) {
                traces.add(Trace.level("", -0.5, reports.size() - 0.5, 0));
            }
            panels.add(new Panel(
                    Wording.capitalised(feature.replace("+", " and ")),
                    Plots.conditions(reports, report -> report.condition().levels()),
                    y.apply(reports.get(0)),
                    traces));
        });
        return panels;
    }

    private List<Trace> modelByCondition(List<ReportedFeature> reports, Measure measure, String model) {
        List<Point> points = IntStream.range(0, reports.size())
                .mapToObj(x -> new Point(
                        x,
                        Mean.of(predicted(reports.get(x), measure, model), curve -> curve.value(0))
                                .value()))
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
        return points.isEmpty()
                ? List.of()
                : List.of(new Trace(model, Style.LINE, Plots.color(analysis, model), Plots.widened(points)));
    }

    private List<Trace> dataAndModel(ReportedFeature report, Measure measure, Style style, Trace baseline) {
        String model = predictions.featured(report.condition());
        Trace data = new Trace("Data", style, style == Style.BARS ? Trace.GREY : Trace.INK, report.average(measure));
        List<Point> line = Plots.average(predicted(report, measure, model));
        return line.isEmpty()
                ? List.of(data, baseline)
                : List.of(data, new Trace(model, Style.LINE, Plots.color(analysis, model), line), baseline);
    }

    /** For the participants who have the measure, so that data and prediction are of the same people. */
    private List<Curve> predicted(ReportedFeature report, Measure measure, String model) {
        return report.cells().stream()
                .filter(cell -> cell.observed().curve(measure, report.feature()).isPresent())
                .flatMap(cell -> Optional.ofNullable(predictions.of(cell).get(model)).stream())
                .flatMap(profile -> profile.curve(measure, report.feature()).stream())
                .toList();
    }

    /** A panel of points for each report that has the measure. */
    private List<Panel> panels(
            Measure measure,
            Function<ReportedFeature, Axis> x,
            Function<ReportedFeature, Axis> y,
            Function<ReportedFeature, Trace> baseline) {
        return ReportedFeature.of(analysis).stream()
                .filter(report -> report.has(measure))
                .map(report -> new Panel(
                        report.title(),
                        x.apply(report),
                        y.apply(report),
                        dataAndModel(report, measure, Style.POINTS, baseline.apply(report))))
                .toList();
    }

    private String spreads() {
        return analysis.isGroup() ? " Error bars and bands are standard errors across participants." : "";
    }
}
