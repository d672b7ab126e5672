package memwheel.observer;

import java.util.List;

/**
 * What a recovery study was asked.
 *
 * @param trialCounts in rising order
 * @param repeats the participants who are simulated for each model and trial count
 */
public record RecoveryPlan(String experiment, List<Source> sources, List<Integer> trialCounts, int repeats, long seed) {
    /** A model that generates data, by its name and as it was typed. */
    public record Source(String name, String spec) {}

    public List<String> models() {
        return sources.stream().map(Source::name).toList();
    }
}
