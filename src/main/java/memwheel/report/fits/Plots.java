package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.analysis.measures.Curve;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.statistics.Mean;
import memwheel.files.Wording;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;

/** Traces that many figures share. */
final class Plots {
    static final String DENSITY = "Density (per rad)";

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
    private static final double JITTER = 0.36;

    private Plots() {}

    /** A mean with its standard error. */
    static Point point(double x, Mean mean) {
        return new Point(x, mean.value(), mean.value() - mean.se(), mean.value() + mean.se());
    }

    /** The mean of some curves, bin by bin. */
    static List<Point> average(List<Curve> curves) {
        return IntStream.range(0, curves.isEmpty() ? 0 : curves.get(0).size())
                .mapToObj(bin -> point(
                        Mean.of(curves, curve -> curve.radians(bin)).value(),
                        Mean.of(curves, curve -> curve.value(bin))))
                .toList();
    }

    static List<Point> withoutRanges(List<Point> points) {
        return points.stream().map(point -> new Point(point.x(), point.y())).toList();
    }

    /** Each participant as a dot and their mean with its standard error, at the positions of a category axis. */
    static List<Trace> strips(List<double[]> categories) {
        List<Point> dots = new ArrayList<>();
        List<Point> means = new ArrayList<>();
        for (int x = 0; x < categories.size(); x++) {
            double[] values = categories.get(x);
            for (int i = 0; values.length > 1 && i < values.length; i++) {
                dots.add(new Point(x + JITTER * (i * GOLDEN_RATIO % 1 - 0.5), values[i]));
            }
            means.add(point(x, Mean.of(values)));
        }
        return dots.isEmpty()
                ? List.of(new Trace("Data", Style.POINTS, Trace.INK, means))
                : List.of(
                        new Trace("Participants", Style.DOTS, Trace.GREY, dots),
                        new Trace("Mean ± SE", Style.POINTS, Trace.INK, means));
    }

    /** An axis of conditions, named after the factors that differ among them. */
    static Axis conditions(List<FactorLevels> conditions) {
        List<String> varying = conditions.stream()
                .flatMap(condition -> condition.factors().names().stream())
                .distinct()
                .filter(name -> conditions.size() == 1
                        || conditions.stream()
                                        .map(condition -> condition.factors().get(name))
                                        .distinct()
                                        .count()
                                > 1)
                .toList();
        return Axis.categories(
                varying.isEmpty()
                        ? "Condition"
                        : Wording.capitalised(String.join(", ", varying).replace('_', ' ')),
                conditions.stream()
                        .map(condition -> varying.stream()
                                .map(condition.factors()::get)
                                .filter(level -> !level.isEmpty())
                                .collect(Collectors.joining(", ")))
                        .toList());
    }

    /** The figure, or nothing if it has no panels. */
    static List<Block> figure(String title, String caption, List<Chart.Panel> panels) {
        return panels.isEmpty() ? List.of() : List.of(new Chart(title, caption, panels));
    }
}
