package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Traces that many figures share. */
final class Plots {
    static final String DENSITY = "Density (per rad)";

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
    private static final double JITTER = 0.36;

    private Plots() {}

    /** A model has the same colour on every page. */
    static int color(Analysis analysis, String model) {
        return analysis.models().indexOf(model);
    }

    /** The mean of some curves, bin by bin. */
    static List<Point> average(List<Curve> curves) {
        return IntStream.range(0, curves.isEmpty() ? 0 : curves.get(0).size())
                .mapToObj(bin -> new Point(
                        Mean.of(curves, curve -> curve.radians(bin)).value(),
                        Mean.of(curves, curve -> curve.value(bin))))
                .toList();
    }

    static List<Point> withoutRanges(List<Point> points) {
        return points.stream().map(point -> new Point(point.x(), point.y())).toList();
    }

    /** Each participant as a dot and their mean with its standard error, at the positions of a category axis. */
    static <T> List<Trace> strips(List<T> categories, Function<T, DoubleStream> valuesOf) {
        List<Point> dots = new ArrayList<>();
        List<Point> means = new ArrayList<>();
        for (int x = 0; x < categories.size(); x++) {
            double[] values = valuesOf.apply(categories.get(x)).toArray();
            for (int i = 0; values.length > 1 && i < values.length; i++) {
                dots.add(new Point(x + JITTER * (i * GOLDEN_RATIO % 1 - 0.5), values[i]));
            }
            means.add(new Point(x, Mean.of(values)));
        }
        List<Trace> traces = new ArrayList<>();
        if (!dots.isEmpty()) {
            traces.add(new Trace("Participants", Style.DOTS, Trace.GREY, dots));
        }
        traces.add(new Trace(dots.isEmpty() ? "Data" : "Mean ± SE", Style.POINTS, Trace.INK, means));
        return traces;
    }

    /** A thin line for each participant, or a dot for one who has a single point. One participant alone needs neither. */
    static List<Trace> people(Collection<List<Point>> lines) {
        return lines.stream()
                .filter(line -> lines.size() > 1)
                .map(line -> new Trace("Participants", line.size() > 1 ? Style.LINE : Style.DOTS, Trace.GREY, line))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** An axis of conditions, named after the factors that differ among them. */
    static <T> Axis conditions(List<T> things, Function<T, Labels> levelsOf) {
        List<Labels> conditions = things.stream()
                .map(thing -> levelsOf.apply(thing).only(name -> !name.equals(FactorLevels.FEATURE)))
                .toList();
        List<String> varying = conditions.stream()
                .flatMap(condition -> condition.names().stream())
                .distinct()
                .filter(name -> conditions.size() == 1
                        || Partition.of(conditions, one -> one.get(name)).size() > 1)
                .toList();
        return Axis.categories(
                varying.isEmpty()
                        ? "Condition"
                        : Wording.capitalised(String.join(", ", varying).replace('_', ' ')),
                conditions,
                condition -> varying.stream()
                        .map(condition::get)
                        .filter(level -> !level.isEmpty())
                        .collect(Collectors.joining(", ")));
    }
}
