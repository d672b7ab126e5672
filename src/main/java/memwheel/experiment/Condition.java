package memwheel.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/**
 * One cell of the design, and the trial that it runs.
 *
 * @param levels its level of each factor, which become columns of the trial table
 * @param weight its share of a block, relative to other conditions
 * @param cue the feature that picks out the target
 */
public record Condition(
        Labels levels,
        int weight,
        Task task,
        int setSize,
        Optional<Feature> cue,
        FeatureSpaces spaces,
        List<Phase> phases) {

    /** The reported features, in the order in which they are asked for. */
    public List<Feature> reported() {
        return phases.stream()
                .map(Phase::ending)
                .filter(PhaseEnd.Report.class::isInstance)
                .map(ending -> ((PhaseEnd.Report) ending).feature())
                .toList();
    }

    /** Whether another condition's trial is the same as this one's in all but its name. */
    boolean runsLike(Condition other) {
        return equals(new Condition(levels, weight, other.task, other.setSize, other.cue, other.spaces, other.phases));
    }

    /** Such as {@code delay short, set_size 3}. */
    public String describe() {
        return levels.names().isEmpty()
                ? "all trials"
                : levels.names().stream()
                        .map(name -> name + " " + levels.get(name))
                        .collect(Collectors.joining(", "));
    }
}
