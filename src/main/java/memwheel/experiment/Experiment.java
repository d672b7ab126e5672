package memwheel.experiment;

import java.util.List;
import java.util.Optional;
import memwheel.experiment.phases.FixationRule;
import memwheel.experiment.phases.Reward;
import memwheel.rig.CieLab;
import memwheel.yaml.YamlNode;

/**
 * A validated experiment file.
 *
 * @param name the file's name without its ending
 * @param conditions every crossing of the factors' levels
 * @param repeatsDroppedFrames a trial that drops a frame in a timed phase is run again, and not only flagged
 * @param source the file with all that it extends laid in, which a session stores
 */
public record Experiment(
        String name,
        String title,
        CieLab background,
        List<Condition> conditions,
        Blocks blocks,
        FixationRule fixation,
        Optional<Reward> reward,
        Instructions screens,
        boolean repeatsDroppedFrames,
        FitPlan fit,
        YamlNode source) {}
