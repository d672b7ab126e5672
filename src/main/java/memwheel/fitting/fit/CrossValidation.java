package memwheel.fitting.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Predicts each trial from a fit to the trials of the other folds. Each participant's trials of one set size are dealt
 * out at random, in a way that does not depend on the model, so that rivals are tested on the same folds.
 *
 * @param folds 0 for none
 */
record CrossValidation(int folds, long seed) {
    /** The log-likelihood of some trials, under a fit to others. */
    interface Score {
        double of(List<Trial> training, List<Trial> heldOut);
    }

    /** The sum over the folds; NaN if there are none. */
    double of(List<Trial> trials, Score score) {
        if (folds == 0) {
            return Double.NaN;
        }
        Map<Integer, List<Trial>> byFold = new TreeMap<>();
        Partition.of(trials, trial -> List.of(trial.id(), trial.value("set_size"), trial.features()))
                .forEach((stratum, its) -> {
                    UniformRandomProvider rng = Seeds.stream(seed, "folds", stratum.subList(0, 2));
                    int[] order = ArraySampler.shuffle(
                            rng, IntStream.range(0, its.size()).toArray());
                    int first = rng.nextInt(folds);
                    for (int i = 0; i < order.length; i++) {
                        byFold.computeIfAbsent((first + i) % folds, fold -> new ArrayList<>())
                                .add(its.get(order[i]));
                    }
                });
        double sum = 0;
        for (Map.Entry<Integer, List<Trial>> heldOut : byFold.entrySet()) {
            sum += score.of(
                    byFold.entrySet().stream()
                            .filter(fold -> !fold.getKey().equals(heldOut.getKey()))
                            .flatMap(fold -> fold.getValue().stream())
                            .toList(),
                    heldOut.getValue());
        }
        return sum;
    }
}
