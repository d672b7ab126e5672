package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.math3.util.MathArrays;

/** Stretches of trials on which a unit was lost, and their filling in (section M7.1). */
final class SilentUnits {
    private static final int NEIGHBOURS = 5;

    /**
     * The paper does not say how long a stretch must be. We take one as lost if the unit would have fired this many
     * spikes in it at its usual rate, so that a quiet unit keeps its true zeros.
     */
    private static final double MISSED_SPIKES = 10;

    private static final int LEAST_TRIALS = 3;

    /** Trials in a row with no spike. */
    record Stretch(int from, int length) {}

    /** Counts with the lost ones filled in, and how many those were. */
    record Imputed(Activity activity, int count) {}

    private SilentUnits() {}

    static List<Stretch> stretches(List<double[]> rows, int unit) {
        List<Stretch> stretches = new ArrayList<>();
        int length = 0;
        for (int i = 0; i <= rows.size(); i++) {
            if (i < rows.size() && rows.get(i)[unit] == 0) {
                length++;
            } else if (length > 0) {
                stretches.add(new Stretch(i - length, length));
                length = 0;
            }
        }
        return stretches;
    }

    /** Gives each lost count the mean of the five trials, of those that have it, on which the other units are nearest. */
    static Imputed impute(Activity counts) {
        List<double[]> gapped = counts.rows().stream().map(double[]::clone).toList();
        double[] mean = counts.mean();
        int count = 0;
        for (int unit = 0; unit < counts.width(); unit++) {
            for (Stretch stretch : stretches(counts.rows(), unit)) {
                boolean lost = stretch.length() >= LEAST_TRIALS && stretch.length() * mean[unit] >= MISSED_SPIKES;
                for (int i = 0; lost && i < stretch.length(); i++) {
                    gapped.get(stretch.from() + i)[unit] = Double.NaN;
                    count++;
                }
            }
        }
        return new Imputed(new Activity(counts.trials(), gapped).map(row -> filled(row, gapped)), count);
    }

    private static double[] filled(double[] row, List<double[]> all) {
        if (DoubleStream.of(row).noneMatch(Double::isNaN)) {
            return row;
        }
        double[] distances =
                all.stream().mapToDouble(other -> distance(row, other)).toArray();
        List<double[]> nearest = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .map(all::get)
                .toList();
        return IntStream.range(0, row.length)
                .mapToDouble(unit -> Double.isNaN(row[unit])
                        ? nearest.stream()
                                .mapToDouble(other -> other[unit])
                                .filter(Double::isFinite)
                                .limit(NEIGHBOURS)
                                .average()
                                .orElse(0)
                        : row[unit])
                .toArray();
    }

    /** The mean squared difference over the units that both trials have. */
    private static double distance(double[] a, double[] b) {
        double[] differences = MathArrays.ebeSubtract(a, b);
        Mean square = Mean.of(MathArrays.ebeMultiply(differences, differences));
        return square.n() == 0 ? Double.POSITIVE_INFINITY : square.value();
    }
}
