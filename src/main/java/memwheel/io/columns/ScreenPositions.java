package memwheel.io.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.files.CellText;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.NotATrialTable;
import memwheel.io.table.RawColumn;
import memwheel.io.table.ReadingLog;
import memwheel.io.table.ReadingOption;
import memwheel.io.table.ReadingOptions;
import memwheel.io.table.ReadingOptions.Center;
import memwheel.io.table.Remedy;
import memwheel.io.table.ShapedTable;

/** Pairs of columns such as {@code response_x} and {@code response_y}, which stand for an angle round a centre. */
final class ScreenPositions {
    /** Points lie on a ring if their distances from its centre vary by less than this share of its radius. */
    private static final double ROUNDNESS = 0.05;

    private final ShapedTable shaped;
    private final ReadingOptions options;
    private final Map<String, List<RawColumn>> xs = new LinkedHashMap<>();
    private final Map<RawColumn, RawColumn> ys = new HashMap<>();

    private record Ring(Center center, double radius) {}

    ScreenPositions(ShapedTable shaped, ReadingOptions options) {
        this.shaped = shaped;
        this.options = options;
        if (options.center().isPresent()) {
            findPairs();
        }
    }

    private void findPairs() {
        Map<String, String> down = sources('y');
        sources('x').forEach((name, across) -> {
            if (down.containsKey(name)) {
                List<RawColumn> x = shaped.findAll(name + "_x", across);
                List<RawColumn> y = shaped.findAll(name + "_y", down.get(name));
                if (x.size() != y.size()) {
                    throw new InputException(
                            shaped.table().source(),
                            across + " and " + down.get(name) + " have different numbers of columns",
                            "give a y for each x");
                }
                xs.put(name, x);
                IntStream.range(0, x.size()).forEach(i -> ys.put(x.get(i), y.get(i)));
            }
        });
    }

    /** By the name of what it is a coordinate of, the source of each column on an axis. */
    private Map<String, String> sources(char axis) {
        Map<String, String> sources = new LinkedHashMap<>();
        shaped.table().columns().stream()
                .filter(column -> !shaped.stacked().contains(column))
                .map(RawColumn::header)
                .forEach(header ->
                        ColumnNames.coordinateOf(header, axis).ifPresent(name -> sources.putIfAbsent(name, header)));
        options.sources()
                .forEach((given, source) ->
                        ColumnNames.coordinateOf(given, axis).ifPresent(name -> sources.put(name, source)));
        sources.entrySet().removeIf(source -> source.getValue().isEmpty() || options.gives(source.getKey()));
        return sources;
    }

    /** The x columns, by the name of the angle that they stand for. */
    Map<String, List<RawColumn>> abscissas() {
        return xs;
    }

    /** Whether a name that the user gave is a coordinate of one of the pairs. */
    boolean uses(String name) {
        return ColumnNames.coordinateOf(name, 'x')
                .or(() -> ColumnNames.coordinateOf(name, 'y'))
                .filter(xs::containsKey)
                .isPresent();
    }

    Optional<RawColumn> ordinate(RawColumn x) {
        return Optional.ofNullable(ys.get(x));
    }

    boolean isOrdinate(RawColumn column) {
        return ys.containsValue(column);
    }

    String header(RawColumn column) {
        return ordinate(column)
                .map(y -> "the angle of " + column.header() + " and " + y.header())
                .orElse(column.header());
    }

    /** Counterclockwise from the right as the screen shows them, with y running down. The centre itself has no angle. */
    NumberColumn angles(NumberColumn x, NumberColumn y) {
        Center center = options.center().orElseThrow();
        double[] radians = new double[x.values().length];
        Arrays.setAll(
                radians,
                row -> x.at(row) == center.x() && y.at(row) == center.y()
                        ? Double.NaN
                        : Angles.wrap(Math.atan2(center.y() - y.at(row), x.at(row) - center.x())));
        return new NumberColumn(x.column(), radians, true);
    }

    /** Stops a reading that has positions where it needs angles. */
    void refuseWithoutCenter() {
        if (options.center().isEmpty() && sources('x').keySet().stream().anyMatch(sources('y')::containsKey)) {
            findPairs();
            InputException fault = NotATrialTable.error(
                    shaped.table().source(),
                    "it has screen positions, and angles need their centre",
                    "give it as --center X,Y");
            throw ring().map(found -> Remedy.offer(fault, centerOption(found))).orElse(fault);
        }
    }

    void checkCenter(ReadingLog log) {
        options.center().ifPresent(given -> {
            if (xs.isEmpty()) {
                log.warn("--center had no effect, since no columns are named like response_x and response_y");
            }
            ring().filter(found -> Math.hypot(found.center.x() - given.x(), found.center.y() - given.y())
                            > 2 * ROUNDNESS * found.radius)
                    .ifPresent(found -> log.doubt(
                            "the positions lie on a ring round another centre than the one given; check it against "
                                    + String.join(" ", centerOption(found).flags())));
        });
    }

    private static ReadingOptions centerOption(Ring ring) {
        int places = Math.max(0, 2 - (int) Math.floor(Math.log10(ring.radius)));
        return ReadingOptions.NONE.with(
                ReadingOption.CENTER,
                Decimals.rounded(ring.center.x(), places) + "," + Decimals.rounded(ring.center.y(), places));
    }

    private Optional<Ring> ring() {
        return xs.entrySet().stream()
                .sorted(Comparator.comparing(pair -> !pair.getKey().startsWith("target")))
                .map(pair -> pair.getValue().get(0))
                .flatMap(x -> ringThrough(x, ordinate(x).orElseThrow()).stream())
                .findFirst();
    }

    /** Kåsa's fit: x² + y² = 2ax + 2by + c by least squares, which is linear in the centre (a, b). */
    private Optional<Ring> ringThrough(RawColumn x, RawColumn y) {
        List<Center> points = IntStream.range(0, shaped.table().size())
                .filter(row -> !options.isMissing(x.cell(row))
                        && CellText.isNumber(x.cell(row))
                        && CellText.isNumber(y.cell(row)))
                .limit(1000)
                .mapToObj(row -> new Center(CellText.number(x.cell(row)), CellText.number(y.cell(row))))
                .distinct()
                .toList();
        ToDoubleFunction<ToDoubleFunction<Center>> mean =
                value -> points.stream().mapToDouble(value).average().orElse(Double.NaN);
        double meanX = mean.applyAsDouble(Center::x);
        double meanY = mean.applyAsDouble(Center::y);
        ToDoubleBiFunction<Integer, Integer> moment =
                (i, j) -> mean.applyAsDouble(p -> Math.pow(p.x() - meanX, i) * Math.pow(p.y() - meanY, j));
        double xx = moment.applyAsDouble(2, 0);
        double xy = moment.applyAsDouble(1, 1);
        double yy = moment.applyAsDouble(0, 2);
        double u = (moment.applyAsDouble(3, 0) + moment.applyAsDouble(1, 2)) / 2;
        double v = (moment.applyAsDouble(2, 1) + moment.applyAsDouble(0, 3)) / 2;
        Center center = new Center(
                meanX + (u * yy - v * xy) / (xx * yy - xy * xy), meanY + (v * xx - u * xy) / (xx * yy - xy * xy));
        ToDoubleFunction<Center> distance = p -> Math.hypot(p.x() - center.x(), p.y() - center.y());
        double radius = mean.applyAsDouble(distance);
        boolean round = points.size() > 3
                && mean.applyAsDouble(p -> Math.abs(distance.applyAsDouble(p) - radius)) < ROUNDNESS * radius;
        return round ? Optional.of(new Ring(center, radius)) : Optional.empty();
    }
}
