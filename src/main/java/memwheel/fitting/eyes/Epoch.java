package memwheel.fitting.eyes;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One trial's eyes round an onset.
 *
 * @param values over the window; a measure that cannot be had is absent
 * @param saccades those that begin between the start of the baseline and the end of the window, timed from the onset
 * @param lostShare of the samples that the window should have
 */
public record Epoch(Map<EyeMeasure, Double> values, CurveSums curves, List<Saccade> saccades, double lostShare) {
    /** Of the baseline and of the window, at least this share must be there. */
    private static final double LEAST_SHARE = 0.5;

    /**
     * Cuts one.
     *
     * @param direction from the centre to the item, in radians; NaN if there is none
     * @param ofTrial the saccades of its trial
     */
    public static Epoch cut(GazeTrace trace, double onset, double direction, EyeWindow window, List<Saccade> ofTrial) {
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        Map<EyeMeasure, Double> values = new EnumMap<>(EyeMeasure.class);
        CurveSums curves = new CurveSums(window.bins());
        Map<EyeMeasure, IntToDoubleFunction> signals = Map.of(
                EyeMeasure.GAZE_TOWARD,
                i -> cos * trace.x(i) + sin * trace.y(i),
                EyeMeasure.PUPIL_CHANGE,
                trace::pupil);
        int first = trace.indexAt(onset + window.start());
        int last = trace.indexAt(onset + window.end());
        signals.forEach((measure, signal) -> {
            double baseline = mean(trace, signal, onset - EyeWindow.BASELINE_SECONDS, onset);
            double change = mean(trace, signal, onset + window.from(), onset + window.to()) - baseline;
            if (Double.isFinite(change)) {
                values.put(measure, change);
                for (int i = first; i < last; i++) {
                    curves.add(measure, window.binAt(trace.seconds(i) - onset), signal.applyAsDouble(i) - baseline, 1);
                }
            }
        });
        List<Saccade> saccades = ofTrial.stream()
                .map(saccade -> saccade.since(onset))
                .filter(saccade -> saccade.onset() >= window.start() && saccade.onset() < window.end())
                .toList();
        double seen = seenShare(trace, trace::x, onset + window.from(), onset + window.to());
        if (seen >= LEAST_SHARE && !Double.isNaN(direction) && SaccadeDetector.suits(trace.rateHz())) {
            double[] watched = new double[window.bins()];
            IntStream.range(first, last)
                    .filter(i -> !Double.isNaN(trace.x(i)))
                    .forEach(i -> watched[window.binAt(trace.seconds(i) - onset)] += trace.interval());
            Map.<EyeMeasure, ToIntFunction<Saccade>>of(
                            EyeMeasure.SACCADES_TOWARD, saccade -> Math.max(0, saccade.toward(direction)),
                            EyeMeasure.SACCADES_AWAY, saccade -> Math.max(0, -saccade.toward(direction)),
                            EyeMeasure.SACCADE_BIAS, saccade -> saccade.toward(direction))
                    .forEach((measure, count) -> {
                        values.put(measure, (double) saccades.stream()
                                .filter(saccade -> window.holds(saccade.onset()))
                                .mapToInt(count)
                                .sum());
                        IntStream.range(0, watched.length).forEach(bin -> curves.add(measure, bin, 0, watched[bin]));
                        saccades.forEach(saccade ->
                                curves.add(measure, window.binAt(saccade.onset()), count.applyAsInt(saccade), 0));
                    });
        }
        return new Epoch(values, curves, saccades, 1 - seen);
    }

    /** NaN if too much is missing. */
    private static double mean(GazeTrace trace, IntToDoubleFunction signal, double from, double to) {
        return seenShare(trace, signal, from, to) < LEAST_SHARE
                ? Double.NaN
                : known(trace, signal, from, to).average().orElse(Double.NaN);
    }

    private static double seenShare(GazeTrace trace, IntToDoubleFunction signal, double from, double to) {
        long count = known(trace, signal, from, to).count();
        return count == 0 ? 0 : Math.min(1, count * trace.interval() / (to - from));
    }

    private static DoubleStream known(GazeTrace trace, IntToDoubleFunction signal, double from, double to) {
        return IntStream.range(trace.indexAt(from), trace.indexAt(to))
                .mapToDouble(signal)
                .filter(Double::isFinite);
    }
}
