package memwheel.running.experiment.items;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class FeatureSamplingTest {
    private static final int DRAWS = 6000;

    private static double leastDistance(double[] values) {
        double least = Math.PI;
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < i; j++) {
                least = Math.min(least, Angles.distance(values[i], values[j]));
            }
        }
        return least;
    }

    private static double evenness(long[] counts) {
        double[] expected = new double[counts.length];
        Arrays.fill(expected, 1);
        return new ChiSquareTest().chiSquareTest(expected, counts);
    }

    @Property(seed = "1")
    void arraysKeepTheirSeparationAtACostThatIgnoresHowFullTheCircleIs(
            @ForAll @IntRange(min = 2, max = 40) int count,
            @ForAll @DoubleRange(min = 0, max = 1) double fullness,
            @ForAll long seed) {
        double separation = fullness * Angles.TWO_PI / count;
        UniformRandomProvider source = Seeds.stream(seed);
        int[] used = {0};
        UniformRandomProvider counted = () -> {
            used[0]++;
            return source.nextLong();
        };
        double[] values = new FeatureSampling.Continuous(separation).draw(count, counted);
        assertThat(values).hasSize(count);
        assertThat(leastDistance(values)).isGreaterThanOrEqualTo(separation - 1e-12);
        assertThat(used[0]).isLessThanOrEqualTo(3 * count);
    }

    @Property(seed = "1")
    void steppedArraysKeepTheirSeparationAndTheirSteps(
            @ForAll @IntRange(min = 2, max = 12) int count,
            @ForAll @IntRange(min = 1, max = 9) int separation,
            @ForAll @IntRange(max = 30) int spare,
            @ForAll long seed) {
        int steps = count * separation + spare;
        double step = Angles.TWO_PI / steps;
        double[] values = new FeatureSampling.Stepped(steps, separation).draw(count, Seeds.stream(seed));
        assertThat(leastDistance(values)).isGreaterThanOrEqualTo(separation * step - 1e-9);
        assertThat(DoubleStream.of(values)
                        .map(value -> Math.abs(Math.IEEEremainder(value, step)))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-9);
    }

    @Property(seed = "1", tries = 20)
    void everyItemIsUniformOnTheCircle(@ForAll @IntRange(min = 1, max = 18) int count, @ForAll long seed) {
        UniformRandomProvider random = Seeds.stream(seed);
        long[][] counts = new long[2][36];
        for (int i = 0; i < DRAWS; i++) {
            double[] values = new FeatureSampling.Continuous(Math.toRadians(20)).draw(count, random);
            counts[0][(int) Math.toDegrees(values[0] + Math.PI) / 10]++;
            counts[1][(int) Math.toDegrees(values[count - 1] + Math.PI) / 10]++;
        }
        assertThat(Math.min(evenness(counts[0]), evenness(counts[1]))).isGreaterThan(1e-4);
    }

    @Test
    void arraysAreDistributedAsIfDrawnFreelyAndRejected() {
        UniformRandomProvider random = Seeds.stream(1);
        double separation = Math.toRadians(30);
        List<double[]> direct = Stream.generate(() -> new FeatureSampling.Continuous(separation).draw(5, random))
                .limit(DRAWS)
                .toList();
        List<double[]> rejected = Stream.generate(
                        () -> random.doubles(5, -Math.PI, Math.PI).toArray())
                .filter(values -> leastDistance(values) >= separation)
                .limit(DRAWS)
                .toList();
        for (ToDoubleFunction<double[]> measure : List.<ToDoubleFunction<double[]>>of(
                values -> Angles.difference(values[1], values[0]),
                values -> Angles.difference(values[4], values[2]),
                FeatureSamplingTest::leastDistance)) {
            assertThat(new KolmogorovSmirnovTest()
                            .kolmogorovSmirnovTest(
                                    direct.stream().mapToDouble(measure).toArray(),
                                    rejected.stream().mapToDouble(measure).toArray()))
                    .isGreaterThan(0.001);
        }
    }

    @Test
    void everyPossibleSteppedArrayIsEquallyLikely() {
        UniformRandomProvider random = Seeds.stream(1);
        Map<String, Long> counts = Stream.generate(
                        () -> Arrays.toString(new FeatureSampling.Stepped(8, 2).draw(3, random)))
                .limit(DRAWS)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        // Eight places for the target, six ways to share two spare steps among three gaps, and two orders of the
        // others.
        assertThat(counts).hasSize(8 * 6 * 2);
        assertThat(evenness(counts.values().stream().mapToLong(Long::longValue).toArray()))
                .isGreaterThan(0.001);
    }

    @Property(seed = "1")
    void theTwoPairsOfAQuadNeverOverlapOrSpanMoreThanHalfTheCircle(@ForAll long seed) {
        int[] steps = DoubleStream.of(new FeatureSampling.Stepped(72, 0).drawQuad(Seeds.stream(seed)))
                .mapToInt(radians -> (int) Math.round(Math.toDegrees(radians) / 5))
                .toArray();
        int[] onward = IntStream.of(steps)
                .map(step -> Math.floorMod(step - steps[0], 72))
                .toArray();
        assertThat(onward).isSorted().doesNotHaveDuplicates();
        assertThat(Math.max(onward[1], onward[3] - onward[2])).isLessThanOrEqualTo(36);
    }
}
