package memwheel.running.experiment.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.SessionRule;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseDuration;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.yaml.YamlNode;
import memwheel.trials.Labels;
import org.apache.commons.rng.UniformRandomProvider;

/** Follows an experiment's schedule, where that depends on what has gone before, for participants of several kinds. */
public final class DryRun {
    private static final int MOST_TRIALS = 3000;

    /** Of the trials that it meets with new computed values, it keeps so many from each end. */
    private static final int KEPT = 20;

    /** Someone who is right on a share of the trials, and answers within a range of times. */
    private record Person(String who, double shareRight, double leastSeconds, double mostSeconds) {}

    private static final List<Person> PEOPLE = List.of(
            new Person("always right, and at once", 1, 0.01, 0.01),
            new Person("never right, and slow", 0, 10, 10),
            new Person("mostly right", 0.7, 0.3, 1.5));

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
        for (Person person : PEOPLE) {
            List<Condition> fresh = follow(experiment, person).stream()
                    .filter(condition -> seen.add(condition.levels().only(computed::contains)))
                    .toList();
            IntStream.range(0, fresh.size())
                    .filter(i -> i < KEPT || i >= fresh.size() - KEPT)
                    .forEach(i -> met.add(fresh.get(i)));
        }
        return experiment.withVariants(met);
    }

    private static List<Condition> follow(Experiment experiment, Person person) {
        UniformRandomProvider random = Seeds.stream(0, "dry run", person.who());
        Schedule schedule = new Schedule(experiment, random.nextLong(), OptionalInt.of(MOST_TRIALS));
        List<Condition> met = new ArrayList<>();
        // A trial that is repeated at a block's end may find no place, and that is no fault of the file.
        boolean repeated = false;
        while (!schedule.isFinished() && met.size() < MOST_TRIALS) {
            Schedule.Trouble trouble = schedule.trouble().orElse(null);
            if (trouble != null && !trouble.ofOrder()) {
                throw trouble.fault()
                        .followedBy("That comes on trial " + schedule.next().number() + " of someone who is "
                                + person.who() + "; min() and max() keep a computed value within limits");
            } else if (trouble != null && !repeated) {
                throw trouble.fault();
            }
            met.add(schedule.next().condition());
            Respondent respondent = random.nextDouble() < person.shareRight()
                    ? Respondent.PERFECT
                    : Respondent.wrongBy(1 + random.nextInt(2));
            schedule.complete(Scoresheet.filled(
                    schedule.next(),
                    respondent.taking(
                            (sheet, phase) -> seconds(person, sheet.plan().phase(phase), random))));
            repeated |= schedule.due().stream().anyMatch(rule -> rule.does(SessionRule.Action.REPEAT));
        }
        return met;
    }

    private static double seconds(Person person, Phase phase, UniformRandomProvider random) {
        return Math.min(
                person.leastSeconds() + random.nextDouble() * (person.mostSeconds() - person.leastSeconds()),
                phase.ending().span().map(PhaseDuration::leastSeconds).orElse(Double.POSITIVE_INFINITY));
    }
}
