package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import memwheel.circular.Seeds;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Region dropping, section S1: how much more of a projection's effect is lost without one region than without as many
 * units chosen at random.
 *
 * @param effect the difference between swaps and correct trials, without this region
 * @param random the same, over the random sets
 */
public record RegionEffect(ErrorExplanation explanation, String region, int units, double effect, Mean random) {
    private static final int RANDOM_SETS = 100;

    /** Positive if the region matters more than its size would suggest. */
    public double importance() {
        return random.value() - effect;
    }

    /** One for each region, if there are several. The projection must be of the units themselves, not of components. */
    static List<RegionEffect> of(Projection projection, List<SpikeRecording.Neuron> neurons, long seed) {
        List<String> regions = neurons.stream()
                .map(SpikeRecording.Neuron::region)
                .distinct()
                .sorted()
                .toList();
        List<RegionEffect> effects = new ArrayList<>();
        for (String region : regions) {
            if (regions.size() > 1 && !region.isEmpty()) {
                double[] included = neurons.stream()
                        .mapToDouble(neuron -> neuron.region().equals(region) ? 0 : 1)
                        .toArray();
                int units = neurons.size() - (int) DoubleStream.of(included).sum();
                double effect = projection.effect(included);
                UniformRandomProvider random = Seeds.stream(seed, "regions", region);
                double[] atRandom = new double[RANDOM_SETS];
                Arrays.setAll(atRandom, set -> projection.effect(ArraySampler.shuffle(random, included)));
                effects.add(new RegionEffect(projection.explanation(), region, units, effect, Mean.of(atRandom)));
            }
        }
        return effects;
    }
}
