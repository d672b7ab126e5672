package memwheel.fitting.eyes;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** For each measure and bin, a total and what it is to be divided by: the samples, or for a rate the seconds that were watched. */
public final class CurveSums {
    /** A rate is taken over so many bins on each side as well. */
    private static final int REACH_OF_RATES = 4;

    private final int bins;
    private final Map<EyeMeasure, double[]> totals = new EnumMap<>(EyeMeasure.class);
    private final Map<EyeMeasure, double[]> weights = new EnumMap<>(EyeMeasure.class);

    CurveSums(int bins) {
        this.bins = bins;
    }

    /** A value that is missing is passed over. */
    void add(EyeMeasure measure, int bin, double value, double weight) {
        if (!Double.isNaN(value)) {
            totals.computeIfAbsent(measure, first -> new double[bins])[bin] += value;
            weights.computeIfAbsent(measure, first -> new double[bins])[bin] += weight;
        }
    }

    void add(CurveSums other) {
        other.totals.forEach((measure, its) -> {
            double[] weight = Objects.requireNonNull(other.weights.get(measure));
            IntStream.range(0, bins).forEach(bin -> add(measure, bin, its[bin], weight[bin]));
        });
    }

    /** Absent if no epoch had the measure. A bin with no samples is NaN. */
    Optional<double[]> curve(EyeMeasure measure) {
        int reach = measure.isRate() ? REACH_OF_RATES : 0;
        return Optional.ofNullable(totals.get(measure)).map(total -> {
            double[] weight = Objects.requireNonNull(weights.get(measure));
            return IntStream.range(0, bins)
                    .mapToDouble(bin -> {
                        int from = Math.max(0, bin - reach);
                        int to = Math.min(bins, bin + reach + 1);
                        double watched = Arrays.stream(weight, from, to).sum();
                        return watched > 0 ? Arrays.stream(total, from, to).sum() / watched : Double.NaN;
                    })
                    .toArray();
        });
    }
}
