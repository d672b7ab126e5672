package memwheel.observer;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import memwheel.circular.Angles;
import memwheel.files.InputException;
import memwheel.fitting.model.Values;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Respondent;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The shares of trials on which a simulated participant does not do the task, whatever model it follows on the rest.
 *
 * @param guessing it answers at random
 * @param reversed it reports another item than the cued one, or makes the opposite choice
 * @param hasty it answers at random and at once; if this is given, even as 0, every answer has a time
 */
record Faults(double guessing, double reversed, OptionalDouble hasty) {
    static final List<String> NAMES = List.of("guessing", "reversed", "hasty");

    static Faults of(Values given, String where) {
        for (String name : NAMES) {
            if (!(given.get(name, 0) >= 0 && given.get(name, 0) <= 1)) {
                throw new InputException(where, name + " is a share of the trials", "give a value from 0 to 1");
            }
        }
        return new Faults(
                given.get("guessing", 0),
                given.get("reversed", 0),
                given.has("hasty") ? OptionalDouble.of(given.get("hasty")) : OptionalDouble.empty());
    }

    /** Who answers one trial, in place of someone who does the task. */
    Respondent instead(Respondent faultless, UniformRandomProvider random) {
        if (happens(hasty.orElse(0), random)) {
            return timed(
                    unadjusted(ModelRespondent.guessing(random)),
                    phase -> isSaccade(phase) ? random.nextDouble(0.03, 0.06) : random.nextDouble(0.1, 0.18));
        }
        Respondent respondent = happens(guessing, random)
                ? ModelRespondent.guessing(random)
                : happens(reversed, random) ? reversing(faultless) : faultless;
        return hasty.isPresent() ? timed(respondent, phase -> usualSeconds(phase, random)) : respondent;
    }

    /** How long an unhurried answer takes. */
    static double usualSeconds(Phase phase, UniformRandomProvider random) {
        return isSaccade(phase) ? random.nextDouble(0.18, 0.35) : random.nextDouble(0.6, 1.5);
    }

    private static boolean isSaccade(Phase phase) {
        return phase.uses(Device.Gaze.class);
    }

    /** A fault that is absent draws no number, and so changes no other answer. */
    private static boolean happens(double share, UniformRandomProvider random) {
        return share > 0 && random.nextDouble() < share;
    }

    /** A report keeps its error, and is moved to the first of the other items. */
    private static Respondent reversing(Respondent faultless) {
        return (sheet, phase) -> {
            Respondent.Reply reply = faultless.reply(sheet, phase);
            if (sheet.prompt(phase).question() instanceof Question.Report report) {
                List<Item> items = sheet.plan().drawn().around(sheet.subject(phase));
                double other = items.get(Math.min(1, items.size() - 1)).radians(report.feature());
                return new Respondent.Reply(Angles.wrap(reply.value() - sheet.truth(phase) + other), reply.option());
            } else if (sheet.prompt(phase).asksForValue() || !sheet.makesRow(phase)) {
                return reply;
            }
            List<Integer> open = sheet.openOptions(phase);
            return new Respondent.Reply(0, open.get((open.indexOf(reply.option()) + 1) % open.size()));
        };
    }

    /** Keys take time to turn a probe, so one who is in a hurry leaves it where it starts. */
    private static Respondent unadjusted(Respondent respondent) {
        return (sheet, phase) -> sheet.prompt(phase).device() instanceof Device.HeldKeys
                ? new Respondent.Reply(sheet.start(phase), 0)
                : respondent.reply(sheet, phase);
    }

    private static Respondent timed(Respondent respondent, ToDoubleFunction<Phase> seconds) {
        return respondent.taking((sheet, phase) -> sheet.plan().condition().waitSeconds(phase)
                + seconds.applyAsDouble(sheet.plan().phase(phase)));
    }
}
