package memwheel.running.session.steps;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.Reward;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Rig;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.scenes.SceneBuilder;
import org.apache.commons.rng.sampling.ListSampler;

/** Has a participant who knows every answer, and acts at once, give them with the pointer, keys or gaze on a rig's screen. */
public final class PerfectRun {
    /** About a second's work, and an hour of trials. */
    private static final long MOST_FRAMES = 400_000;

    private static final int TRIALS = 6;
    /** So many are tried before a trial that has not been won is refused. */
    private static final int TRIALS_FOR_NEVER = 40;

    private static final int ACT_FRAME = 2;

    private record Loss(Phase phase, String what, String cure) {}

    private PerfectRun() {}

    /** Refuses a trial that is never won, and returns a warning for each that is sometimes lost. */
    public static List<String> check(Experiment experiment, Rig rig) {
        Rehearsal rehearsal = new Rehearsal(experiment, new SceneBuilder(experiment, rig), ACT_FRAME, MOST_FRAMES);
        List<Condition> variants = new ArrayList<>(experiment.variants());
        ListSampler.shuffle(Seeds.stream(0, "perfect run"), variants);
        Set<String> warnings = new LinkedHashSet<>();
        // Every condition has its first trial before any has its second.
        for (int round = 0; round < TRIALS; round++) {
            for (int i = 0; i < variants.size() && !rehearsal.isOver(); i++) {
                Condition condition = variants.get(i);
                Optional<Loss> loss = loss(rehearsal, condition, round);
                if (loss.isPresent()
                        && round == 0
                        && IntStream.range(TRIALS, TRIALS_FOR_NEVER)
                                .allMatch(trial ->
                                        loss(rehearsal, condition, trial).isPresent() || rehearsal.isOver())) {
                    throw experiment
                            .placeOf(loss.get().phase())
                            .error(
                                    "a participant who knows every answer cannot win: "
                                            + loss.get().what()
                                            + (condition.levels().names().isEmpty()
                                                    ? ""
                                                    : " (" + condition.describe() + ")"),
                                    loss.get().cure());
                }
                loss.ifPresent(found -> warnings.add("a participant who knows every answer loses some trials: "
                        + found.what() + "; " + found.cure()));
            }
        }
        return List.copyOf(warnings);
    }

    private static Optional<Loss> loss(Rehearsal rehearsal, Condition condition, int trial) {
        PlannedTrial plan = PlannedTrial.sample(condition, Seeds.stream(trial, "perfect run"));
        Rehearsal.Played played = rehearsal.play(plan);
        Scoresheet known = Scoresheet.filled(plan, Respondent.PERFECT);
        Attempt.Outcome outcome = played.attempt().outcome();
        if (rehearsal.isOver()) {
            return Optional.empty();
        } else if (outcome != Attempt.Outcome.COMPLETED) {
            return Optional.of(unanswered(plan.phase(played.phase())));
        }
        for (int phase = 0; phase < plan.jitter().size(); phase++) {
            // A right answer that is not on offer has a warning of its own.
            if (played.sheet().failed(phase)
                    && !(known.failed(phase) && !known.prompt(phase).asksForValue())) {
                return Optional.of(
                        played.sheet().isLate(phase) ? unanswered(plan.phase(phase)) : wrong(plan.phase(phase)));
            }
        }
        boolean unpaid = played.attempt().correct().equals(Optional.of(false))
                && condition
                        .reward()
                        .filter(reward -> reward.rule() instanceof Reward.ForAccuracy)
                        .isPresent();
        return unpaid
                ? Optional.of(wrong(plan.phase(condition.rows().get(0).phases().get(0))))
                : Optional.empty();
    }

    private static Loss unanswered(Phase phase) {
        String name = "the phase '" + phase.name() + "'";
        if (phase.prompt().isEmpty()) {
            return new Loss(phase, name + " is not got through", "show a phase with 'until: fixation' before it");
        }
        return phase.ending().span().isPresent()
                ? new Loss(
                        phase,
                        name + " ends before the answer can be given",
                        phase.uses(Device.HeldKeys.class)
                                ? "allow more time, or a higher 'speed'"
                                : "allow more time, or a shorter 'dwell'")
                : new Loss(
                        phase,
                        name + " does not take the answer",
                        "check its 'within' and 'speed', and that what is to be clicked is shown");
    }

    private static Loss wrong(Phase phase) {
        String name = "the best answer in the phase '" + phase.name() + "'";
        return phase.asks(Question.Report.class).isPresent()
                ? new Loss(
                        phase,
                        name + " does not count",
                        "allow a larger error in 'correct' or the reward's 'within', or a smaller 'step' or 'speed'")
                : new Loss(phase, name + " is taken for another", "move the options or items further apart");
    }
}
