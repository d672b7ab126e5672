package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlTrees;
import memwheel.trials.Labels;
import org.apache.commons.rng.UniformRandomProvider;

/** Follows an experiment's schedule, where that depends on what has gone before, for someone who is always, never and sometimes right. */
public final class DryRun {
    private static final int MOST_TRIALS = 3000;

    /** Of the trials that it meets with new computed values, it keeps so many from each end. */
    private static final int KEPT = 20;

    private DryRun() {}

    /** Refuses an order that cannot be kept and a trial that cannot be made. Returns the experiment with the trials that it came to. */
    public static Experiment of(Experiment experiment) {
        List<String> computed = experiment.source().named("computed").stream()
                .map(YamlNode::key)
                .toList();
        if (computed.isEmpty()
                && experiment.blocks().never().isEmpty()
                && experiment
                        .trials()
                        .factors()
                        .calculations()
                        .allMatch(draw -> draw.keys().isEmpty())
                && experiment.variants().stream()
                        .noneMatch(condition -> condition.items().isRenewed())) {
            return experiment;
        }
        Set<Labels> seen = experiment.variants().stream()
                .map(condition -> condition.levels().only(computed::contains))
                .collect(Collectors.toCollection(HashSet::new));
        List<Condition> met = new ArrayList<>();
        for (double share : new double[] {1, 0, 0.7}) {
            List<Condition> fresh = follow(experiment, share).stream()
                    .filter(condition -> seen.add(condition.levels().only(computed::contains)))
                    .toList();
            IntStream.range(0, fresh.size())
                    .filter(i -> i < KEPT || i >= fresh.size() - KEPT)
                    .forEach(i -> met.add(fresh.get(i)));
        }
        return experiment.withVariants(met);
    }

    private static List<Condition> follow(Experiment experiment, double shareRight) {
        UniformRandomProvider random = Seeds.stream(0, "dry run", shareRight);
        Schedule schedule = new Schedule(experiment, random.nextLong(), OptionalInt.of(MOST_TRIALS));
        List<Condition> met = new ArrayList<>();
        while (!schedule.isFinished() && met.size() < MOST_TRIALS) {
            PlannedTrial trial;
            try {
                trial = schedule.next();
            } catch (InputException fault) {
                throw fault.followedBy("That comes on trial " + (schedule.completed() + 1) + " of someone who is "
                        + (shareRight == 1 ? "always" : shareRight == 0 ? "never" : "mostly")
                        + " right; min() and max() keep a computed value within limits");
            }
            schedule.brokenConstraint().ifPresent(constraint -> {
                throw YamlTrees.firstWith(experiment.source().get("blocks"), constraint.text())
                        .error(
                                "no order of " + (trial.practice() ? "the practice" : "a block's")
                                        + " trials was found in which '" + constraint.text() + "' never holds",
                                "ease it, or give the block more of the other trials");
            });
            met.add(trial.condition());
            Respondent respondent = random.nextDouble() < shareRight ? Respondent.PERFECT : Respondent.wrongBy(1);
            schedule.complete(
                    Scoresheet.filled(trial, respondent.taking((sheet, phase) -> random.nextDouble(0.3, 1.5))));
        }
        return met;
    }
}
