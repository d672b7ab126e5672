package memwheel.fitting.eyes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import memwheel.files.Decimals;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** The epochs of a study, gathered one at a time. It keeps each trial's measures and saccades, and only sums of their curves. */
public final class EyeData {
    /**
     * One row of the trial table.
     *
     * @param direction of its item; NaN if that has none
     * @param lostShare NaN if it had no such phase
     * @param saccades none if an earlier row has the same epoch
     */
    public record Row(
            Trial trial,
            double direction,
            Map<EyeMeasure, Double> values,
            double lostShare,
            List<Saccade> saccades,
            double rateHz) {
        public Trial withMeasures(GazeSource source) {
            Labels labels = trial.labels();
            for (EyeMeasure measure : EyeMeasure.OF_TRIALS) {
                labels = labels.with(
                        source.column(measure), Decimals.significant(values.getOrDefault(measure, Double.NaN), 6));
            }
            return trial.withLabels(labels);
        }
    }

    /**
     * How much of one participant's eyes could be used.
     *
     * @param epochs the rows that have the phase
     * @param unusable those of them with too many samples missing
     */
    public record Loss(String id, int rows, int epochs, int unusable, double lostShare, double rateHz, int saccades) {}

    private final String lock;
    private final String item;
    private final EyeWindow window;
    private final List<String> by;
    private final GazeSource source;
    private final boolean onePerson;
    private final List<Row> rows = new ArrayList<>();
    /** By sampling unit and then by cell. The units are people, or with one person their trials. */
    private final Map<String, Map<Labels, CurveSums>> sums = new LinkedHashMap<>();

    /** The request has its phase and its window. */
    public EyeData(EyeRequest request, GazeSource source, boolean onePerson) {
        lock = request.lock().orElseThrow();
        item = request.item();
        window = request.window().orElseThrow();
        by = request.by();
        this.source = source;
        this.onePerson = onePerson;
    }

    /** Adds a row that had no such phase. */
    public void add(Trial trial, double rateHz) {
        rows.add(new Row(trial, Double.NaN, Map.of(), Double.NaN, List.of(), rateHz));
    }

    /** Adds a row of an attempt, which is told from all others by its key. {@code repeats} says that the row before had this onset. */
    public void add(Trial trial, String attemptKey, double direction, Epoch epoch, boolean repeats, double rateHz) {
        rows.add(new Row(
                trial, direction, epoch.values(), epoch.lostShare(), repeats ? List.of() : epoch.saccades(), rateHz));
        Labels cell = new Labels(by, by.stream().map(trial::value).toList());
        sums.computeIfAbsent(onePerson ? attemptKey : trial.id(), first -> new LinkedHashMap<>())
                .computeIfAbsent(cell, first -> new CurveSums(window.bins()))
                .add(epoch.curves());
    }

    public String lock() {
        return lock;
    }

    public String item() {
        return item;
    }

    public EyeWindow window() {
        return window;
    }

    public List<String> by() {
        return by;
    }

    public GazeSource source() {
        return source;
    }

    public boolean isOnePerson() {
        return onePerson;
    }

    public List<Row> rows() {
        return rows;
    }

    public boolean has(EyeMeasure measure) {
        return rows.stream().anyMatch(row -> row.values.containsKey(measure));
    }

    public List<Labels> cells() {
        return sums.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .toList();
    }

    /** Each unit's mean curve over those of some cells that it has, which count alike. */
    public Map<String, double[]> curves(EyeMeasure measure, Predicate<Labels> wanted) {
        Map<String, double[]> curves = new LinkedHashMap<>();
        sums.forEach((unit, own) -> {
            List<double[]> ofCells = own.entrySet().stream()
                    .filter(cell -> wanted.test(cell.getKey()))
                    .flatMap(cell -> cell.getValue().curve(measure).stream())
                    .toList();
            if (!ofCells.isEmpty()) {
                curves.put(
                        unit, means(ofCells).stream().mapToDouble(Mean::value).toArray());
            }
        });
        return curves;
    }

    /** Bin by bin. */
    public List<Mean> means(Collection<double[]> curves) {
        return IntStream.range(0, window.bins())
                .mapToObj(bin -> Mean.of(curves, curve -> curve[bin]))
                .toList();
    }

    /** The length of the mean direction to the item, from 0 where it is on all sides alike to 1 where it is always on one. */
    public double oneSidedness() {
        List<Row> placed = rows.stream()
                .filter(row -> row.values.containsKey(EyeMeasure.GAZE_TOWARD))
                .toList();
        return Math.hypot(
                Mean.of(placed, row -> Math.cos(row.direction)).value(),
                Mean.of(placed, row -> Math.sin(row.direction)).value());
    }

    public List<Loss> losses() {
        return Partition.of(rows, row -> row.trial.id()).entrySet().stream()
                .map(own -> {
                    List<Row> cut = own.getValue().stream()
                            .filter(row -> !Double.isNaN(row.lostShare))
                            .toList();
                    return new Loss(
                            own.getKey(),
                            own.getValue().size(),
                            cut.size(),
                            (int) cut.stream().filter(this::isUnusable).count(),
                            Mean.of(cut, Row::lostShare).value(),
                            own.getValue().stream()
                                    .mapToDouble(Row::rateHz)
                                    .filter(Double::isFinite)
                                    .min()
                                    .orElse(Double.NaN),
                            cut.stream().mapToInt(row -> row.saccades.size()).sum());
                })
                .toList();
    }

    private boolean isUnusable(Row row) {
        return !row.values.containsKey(Double.isNaN(row.direction) ? EyeMeasure.PUPIL_CHANGE : EyeMeasure.GAZE_TOWARD);
    }
}
