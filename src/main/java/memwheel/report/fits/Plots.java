package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.statistics.Mean;
import memwheel.report.document.Axis;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/** Traces that many figures share. */
final class Plots {

    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
    private static final double JITTER = 0.36;

    private Plots() {}

    /** An axis of signed angles round the whole circle, in the degrees that a participant saw. */
    static Axis angle(String label, Feature feature) {
        return Axis.between(label, -Math.PI, Math.PI, Math.PI / 2).in(ShownUnit.degrees(feature));
    }

    /** An axis of distances up to half the circle, in those degrees. */
    static Axis distance(String label, Feature feature) {
        return Axis.between(label, 0, Math.PI, Math.PI / 3).in(ShownUnit.degrees(feature));
    }

    /** An axis of a density, beside one of angles that says which degrees they are. */
    static Axis perDegree(Axis axis, Feature feature) {
        ShownUnit unit = ShownUnit.perDegree(feature);
        return axis.in(new ShownUnit(unit.factor(), unit.symbol(), false));
    }

    static Axis density(Feature feature) {
        return perDegree(Axis.fromZero("Density"), feature);
    }

    /** The feature of some fits; unnamed if they have several. */
    static Feature feature(FactorLevels condition) {
        return Feature.named(condition.featureLabel()).orElse(Feature.UNNAMED);
    }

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

    /** A line through one category is drawn as a short level one. */
    static List<Point> widened(List<Point> line) {
        return line.size() == 1
                ? List.of(
                        new Point(line.get(0).x() - 0.25, line.get(0).y()),
                        new Point(line.get(0).x() + 0.25, line.get(0).y()))
                : line;
    }

    static List<Point> withoutRanges(List<Point> points) {
        return points.stream().map(point -> new Point(point.x(), point.y())).toList();
    }

    static Map<String, Double> byId(Collection<String> ids, ToDoubleFunction<String> valueOf) {
        Map<String, Double> values = new LinkedHashMap<>();
        ids.forEach(id -> values.put(id, valueOf.applyAsDouble(id)));
        return values;
    }

    /** Each participant as a dot and their mean with its standard error, at the positions of a category axis. */
    static <T> List<Trace> strips(List<T> categories, Function<T, Map<String, Double>> valuesById) {
        List<Point> dots = new ArrayList<>();
        List<Point> means = new ArrayList<>();
        for (int x = 0; x < categories.size(); x++) {
            Map<String, Double> values = valuesById.apply(categories.get(x));
            List<String> ids = List.copyOf(values.keySet());
            for (int i = 0; ids.size() > 1 && i < ids.size(); i++) {
                double value = Objects.requireNonNull(values.get(ids.get(i)));
                dots.add(new Point(x + JITTER * (i * GOLDEN_RATIO % 1 - 0.5), value).of(ids.get(i)));
            }
            means.add(new Point(x, Mean.of(values.values(), Double::doubleValue)));
        }
        List<Trace> traces = new ArrayList<>();
        if (!dots.isEmpty()) {
            traces.add(new Trace("Participants", Style.DOTS, Trace.GREY, dots));
        }
        traces.add(new Trace(dots.isEmpty() ? "Data" : "Mean ± SE", Style.POINTS, Trace.INK, means));
        return traces;
    }

    /** A thin line for each participant, or a dot for one who has a single point. One participant alone needs neither. */
    static List<Trace> people(Map<String, List<Point>> lines) {
        return lines.entrySet().stream()
                .filter(line -> lines.size() > 1)
                .map(line -> line.getValue().stream()
                        .map(point -> point.of(line.getKey()))
                        .toList())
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
