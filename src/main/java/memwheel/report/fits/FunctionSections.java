package memwheel.report.fits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.fit.Estimation;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.model.Trait;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** The functions that some methods estimate: similarity, a difference scale, and a density with no assumed shape. */
final class FunctionSections {
    private static final int DISTANCES = 60;

    private FunctionSections() {}

    static Section similarity(PageScope scope) {
        Map<FactorLevels, List<Trace>> functions = new LinkedHashMap<>();
        for (String model : scope.models()) {
            scope.outcomes(model, Fit.class).forEach((condition, fits) -> {
                List<DoubleUnaryOperator> shapes =
                        fits.stream().flatMap(fit -> fit.similarity().stream()).toList();
                if (!shapes.isEmpty()) {
                    functions
                            .computeIfAbsent(condition, key -> new ArrayList<>())
                            .add(new Trace(model, Style.LINE, scope.color(model), average(shapes)));
                }
            });
        }
        for (String model : scope.models()) {
            scope.outcomes(model, Fit.class).forEach((condition, fits) -> {
                List<DoubleUnaryOperator> curves = fits.stream()
                        .flatMap(fit -> fit.model().tuning(fit.values()).stream())
                        .toList();
                if (!curves.isEmpty() && functions.containsKey(condition)) {
                    functions
                            .get(condition)
                            .add(new Trace(model + " tuning", Style.DASHED, scope.color(model), average(curves)));
                }
            });
        }
        return new Section(
                "Similarity",
                new Chart(
                        "Similarity functions",
                        "Similarity as mlds measures it from judgements of pairs, and as the TCC models fit it to memory errors. A dashed line is a neural model's tuning curve, scaled alike."
                                + (scope.isGroup()
                                        ? " Lines are means over participants, and bands standard errors."
                                        : ""),
                        functions.entrySet().stream()
                                .map(entry -> new Panel(
                                        Phrases.title(entry.getKey().levels()),
                                        Axis.radians("Distance (rad)", 0, Math.PI),
                                        Axis.between("Similarity", 0, 1, 0.25),
                                        entry.getValue()))
                                .toList()),
                new Chart(
                        "Difference scale",
                        "Each level's place on the fitted scale, with its "
                                + (scope.isGroup() ? "standard error." : "95% interval."),
                        scope.models().stream()
                                .flatMap(model -> scope.outcomes(model, Fit.class).entrySet().stream())
                                .filter(entry -> entry.getValue().get(0).model().has(Trait.ORDERED_SCALE))
                                .map(entry -> scale(entry.getKey(), entry.getValue()))
                                .toList()));
    }

    static Section nonparametric(PageScope scope) {
        List<Panel> panels = new ArrayList<>();
        for (String model : scope.models()) {
            scope.outcomes(model, Estimation.class).forEach((condition, estimations) -> {
                List<Trace> traces = new ArrayList<>(List.of(new Trace(
                        "Around the reported item",
                        Style.LINE,
                        scope.color(model),
                        Plots.average(estimations.stream()
                                .map(found -> Curve.overCircle(found.findings().density().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()))
                                .toList()))));
                scope.reports().stream()
                        .filter(report -> report.condition().factors().equals(condition.factors())
                                && condition.features().contains(report.feature()))
                        .map(report -> report.average(Measure.ERROR_DENSITY))
                        .forEach(bars -> traces.add(0, new Trace("Around the target", Style.BARS, Trace.GREY, bars)));
                panels.add(new Panel(
                        Phrases.title(condition.levels()),
                        Axis.radians("Error (rad)", -Math.PI, Math.PI),
                        Axis.of(Plots.DENSITY),
                        traces));
            });
        }
        return new Section(
                "Non-parametric estimates",
                new Chart(
                        "Errors with swaps taken out",
                        "The estimated density of errors around whichever item was reported. It is unbiased but noisy, and can dip below zero.",
                        panels));
    }

    /** Sampled more finely near zero, where similarity falls fastest. */
    private static List<Point> average(List<DoubleUnaryOperator> shapes) {
        return IntStream.rangeClosed(0, DISTANCES)
                .mapToDouble(i -> Math.PI * Math.pow((double) i / DISTANCES, 2))
                .mapToObj(distance -> new Point(distance, Mean.of(shapes, shape -> shape.applyAsDouble(distance))))
                .toList();
    }

    private static Panel scale(FactorLevels condition, List<Fit> fits) {
        List<Point> points = new ArrayList<>(List.of(new Point(1, 0)));
        for (int level = 2; fits.get(0).estimate("psi_" + level).isPresent(); level++) {
            String name = "psi_" + level;
            List<Estimate> estimates =
                    fits.stream().flatMap(fit -> fit.estimate(name).stream()).toList();
            Estimate first = estimates.get(0);
            points.add(
                    fits.size() > 1
                            ? new Point(level, Mean.of(estimates, Estimate::value))
                            : new Point(level, first.value(), first.lower(), first.upper()));
        }
        return new Panel(
                Phrases.title(condition.levels()),
                Axis.between("Level", 0, points.size() + 1, points.size() <= 15 ? 1 : Double.NaN),
                Axis.of("Scale value ψ (noise SDs)"),
                List.of(
                        new Trace("", Style.DASHED, Trace.GREY, Plots.withoutRanges(points)),
                        new Trace("", Style.POINTS, Trace.INK, points)));
    }
}
