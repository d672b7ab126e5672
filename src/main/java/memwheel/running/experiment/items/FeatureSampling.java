package memwheel.running.experiment.items;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * How the items' values of one feature are drawn. Every array that keeps the separation is as likely as any other, just
 * as if arrays were drawn freely and the rest thrown away, but one draw is enough however full the circle is.
 */
public sealed interface FeatureSampling {
    /** The values of so many items, in radians, the target first. */
    double[] draw(int count, UniformRandomProvider random);

    /** The most items that can be drawn. */
    int capacity();

    /** The least difference between two items. */
    default double separationRadians() {
        return 0;
    }

    /** Anywhere on an arc, which runs anticlockwise. */
    record Between(double fromRadians, double spanRadians, double separationRadians) implements FeatureSampling {
        @Override
        public double[] draw(int count, UniformRandomProvider random) {
            double slack = Math.max(0, spanRadians - (count - 1) * separationRadians);
            double[] values = random.doubles(count).sorted().toArray();
            return shuffled(count, i -> fromRadians + slack * values[i] + i * separationRadians, random);
        }

        @Override
        public int capacity() {
            return (int) (spanRadians / separationRadians + 1 + 1e-9);
        }
    }

    /** Anywhere on the circle. */
    record Continuous(double separationRadians) implements FeatureSampling {
        @Override
        public double[] draw(int count, UniformRandomProvider random) {
            // Take the separations out of the circle, scatter the items over what is left, and put them back.
            double slack = Math.max(0, Angles.TWO_PI - count * separationRadians);
            double[] values = new double[count];
            for (int i = 1; i < count; i++) {
                values[i] = slack * random.nextDouble();
            }
            Arrays.sort(values);
            double turn = Angles.TWO_PI * random.nextDouble();
            return shuffled(count, i -> turn + values[i] + i * separationRadians, random);
        }

        @Override
        public int capacity() {
            return (int) (Angles.TWO_PI / separationRadians + 1e-9);
        }
    }

    /** At evenly spaced values, the first of which is 0. With no separation two items may share one. */
    record Stepped(int steps, int separationSteps) implements FeatureSampling {
        @Override
        public double[] draw(int count, UniformRandomProvider random) {
            if (separationSteps == 0 || count == 1) {
                return random.ints(count, 0, steps).mapToDouble(this::radians).toArray();
            }
            // The gaps share the spare steps; choosing where to cut them is choosing a subset.
            int spare = steps - count * separationSteps;
            int[] cuts = new CombinationSampler(random, spare + count - 1, count - 1).sample();
            Arrays.sort(cuts);
            int turn = random.nextInt(steps);
            return shuffled(
                    count, i -> radians(i == 0 ? turn : turn + cuts[i - 1] - (i - 1) + i * separationSteps), random);
        }

        /** Two pairs, a1 a2 b1 b2. Each spans at most half the circle, and their arcs share no step. */
        public double[] drawQuad(UniformRandomProvider random) {
            int start = random.nextInt(steps);
            int span = random.nextInt(1, steps / 2 + 1);
            // The second pair lies among the steps that the first leaves free.
            CombinationSampler free = new CombinationSampler(random, steps - span - 1, 2);
            int[] second;
            do {
                second = free.sample();
                Arrays.sort(second);
            } while (second[1] - second[0] > steps / 2);
            int[] drawn = {0, span, span + 1 + second[0], span + 1 + second[1]};
            int toss = random.nextBoolean() ? 0 : 2;
            return IntStream.range(0, 4)
                    .mapToDouble(i -> radians(start + drawn[(i + toss) % 4]))
                    .toArray();
        }

        @Override
        public int capacity() {
            return separationSteps == 0 ? Integer.MAX_VALUE : steps / separationSteps;
        }

        @Override
        public double separationRadians() {
            return Angles.TWO_PI * separationSteps / steps;
        }

        private double radians(int step) {
            return Angles.wrap(Angles.TWO_PI * (step % steps) / steps);
        }
    }

    /** From a list, each value at most once. The target's value may be set. */
    record Listed(List<Double> radians, OptionalInt target) implements FeatureSampling {
        @Override
        public double[] draw(int count, UniformRandomProvider random) {
            List<Double> order = new ArrayList<>(radians);
            ListSampler.shuffle(random, order);
            target.ifPresent(at -> Collections.swap(order, 0, order.indexOf(radians.get(at))));
            return order.stream().limit(count).mapToDouble(Angles::wrap).toArray();
        }

        @Override
        public int capacity() {
            return radians.size();
        }
    }

    private static double[] shuffled(int count, IntToDoubleFunction value, UniformRandomProvider random) {
        return IntStream.of(new PermutationSampler(random, count, count).sample())
                .mapToDouble(value)
                .map(Angles::wrap)
                .toArray();
    }
}
