package memwheel.fitting.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Normal;
import memwheel.circular.Seeds;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ClusterTestTest {
    private static double bump(int bin, double at, double width) {
        return Math.exp(-Math.pow((bin - at) / width, 2));
    }

    /** The figures are those of permutation_cluster_1samp_test in MNE-Python 1.3.0, two-tailed, with every change of signs. */
    @Test
    void theClustersAreThoseOfMne() {
        List<double[]> curves = IntStream.range(0, 11)
                .mapToObj(i -> IntStream.range(0, 60)
                        .mapToDouble(bin -> Math.sin(0.31 * bin * (1 + 0.13 * i) + 1.7 * i * i)
                                + 0.9 * bump(bin, 20, 5)
                                - 0.8 * bump(bin, 45, 3))
                        .toArray())
                .toList();

        assertThat(ClusterTest.oneSample(curves, Seeds.stream(1, "unused")).clusters())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-10, Double.class)
                .isEqualTo(List.of(
                        new ClusterTest.Cluster(17, 23, 30.103122260445087, 0.0009765625),
                        new ClusterTest.Cluster(43, 48, -22.257571285843316, 0.01171875)));
    }

    @Test
    void groupsOfUnequalSizeAreSeldomToldApartByChanceAndAlwaysByABump() {
        UniformRandomProvider random = Seeds.stream(2, "groups");
        BiFunction<Integer, Double, List<double[]>> group = (size, height) -> Stream.generate(() -> {
                    double level = Normal.sample(random);
                    return IntStream.range(0, 12)
                            .mapToDouble(bin -> 0.5 * level + Normal.sample(random) + height * bump(bin, 6, 3))
                            .toArray();
                })
                .limit(size)
                .toList();

        assertThat(IntStream.range(0, 200)
                        .filter(study -> ClusterTest.twoSample(group.apply(6, 0.0), group.apply(11, 0.0), random)
                                        .p()
                                < 0.05)
                        .count())
                .isLessThanOrEqualTo(16);
        assertThat(ClusterTest.twoSample(group.apply(6, 3.0), group.apply(11, 0.0), random)
                        .p())
                .isLessThan(0.01);
    }
}
