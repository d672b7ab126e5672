package memwheel.running.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import org.apache.commons.rng.UniformRandomProvider;

/** Finds the choices whose right answer is not on offer, by drawing trials and answering them as well as can be. */
final class RightAnswers {
    /** An answer that is on offer once in 360 trials, as the least likely is, is missed in fewer than 1 of 250 files. */
    private static final int TRIALS_FOR_NEVER = 2000;

    private static final int TRIALS_FOR_SOMETIMES = 20;
    private static final int MOST_CONDITIONS_WARNED_OF = 200;

    private RightAnswers() {}

    /** Refuses a choice that nobody could ever get right. */
    static void refuseUnwinnable(Experiment experiment) {
        for (Condition condition : experiment.variants()) {
            List<Integer> lost = choices(condition);
            for (int trial = 0; trial < TRIALS_FOR_NEVER && !lost.isEmpty(); trial++) {
                lost = unwinnable(condition, lost, trial);
            }
            if (!lost.isEmpty()) {
                Phase phase = condition.phases().get(lost.get(0));
                throw experiment
                        .placeOf(phase)
                        .error(
                                fault(phase, "never")
                                        + (condition.levels().names().isEmpty()
                                                ? ""
                                                : " (" + condition.describe() + ")"),
                                cure(phase));
            }
        }
    }

    /** Each choice that nobody could get right on some of its trials. */
    static List<String> sometimesAbsent(Experiment experiment) {
        return experiment.variants().stream()
                .filter(condition -> !choices(condition).isEmpty())
                .limit(MOST_CONDITIONS_WARNED_OF)
                .flatMap(condition -> IntStream.range(0, TRIALS_FOR_SOMETIMES)
                        .mapToObj(trial -> unwinnable(condition, choices(condition), trial))
                        .flatMap(List::stream)
                        .map(condition.phases()::get))
                .map(phase -> fault(phase, "not always") + "; unless that is meant, " + cure(phase))
                .distinct()
                .toList();
    }

    /** The phases whose right answer depends on the items. Any other is an option by name, which reading has checked. */
    private static List<Integer> choices(Condition condition) {
        return IntStream.range(0, condition.phases().size())
                .filter(i -> condition
                                .phases()
                                .get(i)
                                .asks(Question.Pick.class)
                                .flatMap(Question.Pick::correct)
                                .isPresent()
                        || condition
                                .phases()
                                .get(i)
                                .asks(Question.Options.class)
                                .flatMap(Question.Options::namedBy)
                                .isPresent()
                        || condition
                                .phases()
                                .get(i)
                                .asks(Question.Discrete.class)
                                .isPresent())
                .boxed()
                .toList();
    }

    /** Those of some choices that cannot be got right on one trial. One that an {@code if} passes over is judged as it stands. */
    private static List<Integer> unwinnable(Condition condition, List<Integer> choices, int trial) {
        UniformRandomProvider random = Seeds.stream(trial, "right answers");
        Respondent freeToPick = (sheet, phase) -> {
            if (sheet.prompt(phase).asksForValue() || sheet.rightOption(phase).isPresent()) {
                return Respondent.PERFECT.reply(sheet, phase);
            }
            List<Integer> open = sheet.openOptions(phase);
            return new Respondent.Reply(0, open.get(random.nextInt(open.size())));
        };
        Scoresheet sheet = new Scoresheet(PlannedTrial.sample(condition, random));
        List<Integer> lost = new ArrayList<>();
        for (int phase = 0; phase < condition.phases().size(); phase++) {
            boolean shown = sheet.shows(phase);
            if (shown) {
                sheet.begin(phase);
            }
            if (choices.contains(phase) && !(shown ? sheet.rightOption(phase).isPresent() : sheet.offersRight(phase))) {
                lost.add(phase);
            }
            if (shown) {
                sheet.ask(phase, freeToPick);
            }
        }
        return lost;
    }

    private static String fault(Phase phase, String when) {
        return "in the phase '" + phase.name() + "' the right answer is " + when + " among the "
                + phase.asks(Question.Pick.class)
                        .map(pick -> "items of '" + pick.among().set() + "' that can be picked")
                        .orElse(phase.asks(Question.Discrete.class).isPresent() ? "values of the menu" : "options");
    }

    private static String cure(Phase phase) {
        return phase.asks(Question.Pick.class).isPresent()
                ? "let 'correct' name an item of that set itself, since a look-alike in another set does not count, and add 'again: true' if it has been picked before"
                : phase.asks(Question.Discrete.class).isPresent()
                        ? "list every value that the item can have, or name the item under 'among'"
                        : "list every symbol that it can be";
    }
}
