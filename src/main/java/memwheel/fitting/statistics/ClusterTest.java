package memwheel.fitting.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * The cluster-based permutation test of curves (Maris & Oostenveld 2007). Neighbouring bins whose t has one sign and p < .05 form a
 * cluster, whose mass is the sum of t. Its p is the share of rearrangements of the data whose heaviest cluster is as heavy.
 *
 * @param clusters in the order of their bins
 * @param leastP the smallest that so few curves can give
 */
public record ClusterTest(List<Cluster> clusters, double leastP) {
    /** Up to this many, every change of signs is tried. */
    private static final int REARRANGEMENTS = 4096;

    /** The bins from {@code first} to {@code last}, both included. */
    public record Cluster(int first, int last, double mass, double p) {}

    /** That of the heaviest cluster; 1 if there is none. */
    public double p() {
        return heaviest().map(Cluster::p).orElse(1.0);
    }

    public Optional<Cluster> heaviest() {
        return clusters.stream().max(Comparator.comparingDouble(cluster -> Math.abs(cluster.mass)));
    }

    /** Whether some curves differ from zero, by changing their signs. A bin that a curve lacks is NaN. */
    public static ClusterTest oneSample(List<double[]> curves, UniformRandomProvider random) {
        int n = curves.size();
        Sums all = Sums.of(curves);
        // Changing every sign changes nothing, so the last curve can keep its own.
        boolean exact = n <= 31 && (1 << (n - 1)) <= REARRANGEMENTS;
        return tested(all.sum.length, n - 1, exact ? 1 << (n - 1) : REARRANGEMENTS, round -> {
            double[] sum = all.sum.clone();
            for (int i = 0; i < n && round > 0; i++) {
                if (exact ? ((round >> i) & 1) == 1 : random.nextBoolean()) {
                    double[] curve = curves.get(i);
                    for (int bin = 0; bin < sum.length; bin++) {
                        sum[bin] -= Double.isNaN(curve[bin]) ? 0 : 2 * curve[bin];
                    }
                }
            }
            Sums signed = new Sums(all.count, sum, all.squares);
            return bin -> signed.mean(bin) / Math.sqrt(signed.squaredError(bin));
        });
    }

    /** Whether two groups of curves differ, by dealing them out afresh. It is Welch's t, which unequal groups upset less. */
    public static ClusterTest twoSample(List<double[]> first, List<double[]> second, UniformRandomProvider random) {
        List<double[]> all = new ArrayList<>(first);
        all.addAll(second);
        ClusterTest test = tested(all.get(0).length, all.size() - 2, REARRANGEMENTS, round -> {
            if (round > 0) {
                ListSampler.shuffle(random, all);
            }
            Sums a = Sums.of(all.subList(0, first.size()));
            Sums b = Sums.of(all.subList(first.size(), all.size()));
            return bin -> (a.mean(bin) - b.mean(bin)) / Math.sqrt(a.squaredError(bin) + b.squaredError(bin));
        });
        double deals = IntStream.rangeClosed(1, first.size())
                .mapToDouble(i -> (second.size() + i) / (double) i)
                .reduce(1, (a, b) -> a * b);
        return new ClusterTest(test.clusters, Math.max(test.leastP, (first.size() == second.size() ? 2 : 1) / deals));
    }

    /** Round 0 gives the t of the data as they are. */
    private static ClusterTest tested(int bins, int df, int rounds, IntFunction<IntToDoubleFunction> t) {
        double threshold = new TDistribution(null, df).inverseCumulativeProbability(0.975);
        List<Cluster> found = clusters(t.apply(0), bins, threshold);
        double[] heaviest = IntStream.range(1, found.isEmpty() ? 1 : rounds)
                .mapToDouble(round -> clusters(t.apply(round), bins, threshold).stream()
                        .mapToDouble(cluster -> Math.abs(cluster.mass))
                        .max()
                        .orElse(0))
                .toArray();
        return new ClusterTest(
                found.stream()
                        .map(cluster -> new Cluster(
                                cluster.first,
                                cluster.last,
                                cluster.mass,
                                (1.0
                                                + Arrays.stream(heaviest)
                                                        .filter(mass -> mass >= Math.abs(cluster.mass) * (1 - 1e-12))
                                                        .count())
                                        / rounds))
                        .toList(),
                1.0 / rounds);
    }

    /** A bin in which the curves do not vary has no t. */
    private static List<Cluster> clusters(IntToDoubleFunction tOfBin, int bins, double threshold) {
        List<Cluster> found = new ArrayList<>();
        double mass = 0;
        for (int bin = 0, first = 0; bin <= bins; bin++) {
            double t = bin < bins ? tOfBin.applyAsDouble(bin) : 0;
            t = Double.isFinite(t) && Math.abs(t) > threshold ? t : 0;
            if (mass != 0 && t * mass <= 0) {
                found.add(new Cluster(first, bin - 1, mass, Double.NaN));
                mass = 0;
            }
            first = mass == 0 ? bin : first;
            mass += t;
        }
        return found;
    }

    /** Those of some curves, bin by bin. */
    private static final class Sums {
        final int[] count;
        final double[] sum;
        final double[] squares;

        Sums(int[] count, double[] sum, double[] squares) {
            this.count = count;
            this.sum = sum;
            this.squares = squares;
        }

        static Sums of(List<double[]> curves) {
            int bins = curves.get(0).length;
            Sums sums = new Sums(new int[bins], new double[bins], new double[bins]);
            for (double[] curve : curves) {
                for (int bin = 0; bin < bins; bin++) {
                    if (!Double.isNaN(curve[bin])) {
                        sums.count[bin]++;
                        sums.sum[bin] += curve[bin];
                        sums.squares[bin] += curve[bin] * curve[bin];
                    }
                }
            }
            return sums;
        }

        double mean(int bin) {
            return sum[bin] / count[bin];
        }

        /** Of the mean. What is left of equal values by rounding counts as none. */
        double squaredError(int bin) {
            double deviations = squares[bin] - sum[bin] * mean(bin);
            return deviations > 1e-12 * squares[bin] ? deviations / (count[bin] - 1) / count[bin] : 0;
        }
    }
}
