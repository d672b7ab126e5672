package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Split-half reliability: every participant's trials are dealt at random into halves, which are analysed apart. The mean
 * correlation r between the halves' values, without outliers, is stepped up to all the trials as 2r / (1 + r).
 *
 * @param splits for each split, the variables of its two halves
 */
public record Reliability(List<List<List<Variable>>> splits) {
    private static final List<String> STRATA =
            List.of("id", FactorLevels.TASK, FactorLevels.SET_SIZE, FactorLevels.FEATURE, "cue");

    /** The two halves of one split, each with half of every condition. */
    public static List<TrialTable> halves(TrialTable table, Conditions conditions, UniformRandomProvider rng) {
        List<List<Trial>> halves = List.of(new ArrayList<>(), new ArrayList<>());
        for (List<Trial> stratum : Partition.of(
                        table.trials(),
                        trial -> List.of(
                                conditions.of().apply(trial),
                                STRATA.stream().map(trial::value).toList()))
                .values()) {
            int[] places =
                    ArraySampler.shuffle(rng, IntStream.range(0, stratum.size()).toArray());
            for (int i = 0; i < places.length; i++) {
                halves.get(places[i] % 2).add(stratum.get(i));
                // The perceptual SD is a constant of the other models, and stays as it is.
                if (stratum.get(i).task() == Task.PERCEPTION) {
                    halves.get(1 - places[i] % 2).add(stratum.get(i));
                }
            }
        }
        return halves.stream().map(TrialTable::new).toList();
    }

    /** A column of the table, such as age, is taken to be exact. NaN for what the halves lack. */
    public double of(Variable variable) {
        double r = Mean.of(splits, halves -> {
                    List<Variable> both = halves.stream()
                            .flatMap(List::stream)
                            .filter(half -> half.name().equals(variable.name())
                                    && half.levels().equals(variable.levels()))
                            .toList();
                    return both.size() == 2
                            ? Correlation.scatter(both).withoutOutliers().correlation()
                            : Double.NaN;
                })
                .value();
        return variable.isColumn() ? 1 : 2 * r / (1 + Math.abs(r));
    }
}
