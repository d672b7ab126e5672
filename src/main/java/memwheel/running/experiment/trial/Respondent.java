package memwheel.running.experiment.trial;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import memwheel.circular.Angles;
import memwheel.running.experiment.responses.Question;
import memwheel.trials.Task;

/** Someone whose answers can be asked for without running a trial's frames. */
public interface Respondent {
    /** Right wherever there is a right answer, and otherwise taking what comes first. */
    Respondent PERFECT = (sheet, phase) -> {
        Question question = sheet.prompt(phase).question();
        if (sheet.plan().condition().task() == Task.QUAD
                && question instanceof Question.Options pairs
                && sheet.makesRow(phase)) {
            double[] values =
                    sheet.plan().items().values(sheet.plan().items().features().get(0));
            boolean aWider = Angles.distance(values[0], values[1]) > Angles.distance(values[2], values[3]);
            return new Reply(0, aWider == pairs.options().get(0).name().equals("a") ? 0 : 1);
        } else if (question instanceof Question.Report report) {
            return new Reply(sheet.subject(phase).radians(report.feature()), 0);
        }
        return sheet.prompt(phase).asksForValue()
                ? new Reply(question instanceof Question.Wager ? 0.3 : 0.8, 0)
                : new Reply(
                        0,
                        sheet.rightOption(phase).orElse(sheet.openOptions(phase).get(0)));
    };

    /** Wrong wherever that can be, by so many options, or for a report by a third or a half of the circle. Otherwise it takes that later option. */
    static Respondent wrongBy(int steps) {
        return (sheet, phase) -> {
            Reply right = PERFECT.reply(sheet, phase);
            if (sheet.prompt(phase).question() instanceof Question.Report) {
                return new Reply(
                        Angles.wrap(right.value() + (steps % 2 == 1 ? 2 : Math.PI)),
                        steps % sheet.prompt(phase).confirm().size());
            } else if (sheet.prompt(phase).asksForValue()) {
                return new Reply(sheet.prompt(phase).question() instanceof Question.Wager ? right.value() : 0.2, 0);
            }
            List<Integer> open = sheet.openOptions(phase);
            return new Reply(
                    0,
                    open.get((open.indexOf(right.option()) + 1 + (steps - 1) % Math.max(1, open.size() - 1))
                            % open.size()));
        };
    }

    /**
     * One response.
     *
     * @param option which option or item, or for a value which way of confirming it
     */
    record Reply(double value, int option) {}

    /** The response to a phase, the sheet being filled in up to there. */
    Reply reply(Scoresheet sheet, int phase);

    /** How long that takes; NaN if it is not said. */
    default double rtSeconds(Scoresheet sheet, int phase) {
        return Double.NaN;
    }

    /** The same answers, each after so many seconds. */
    default Respondent taking(ToDoubleBiFunction<Scoresheet, Integer> seconds) {
        Respondent untimed = this;
        return new Respondent() {
            @Override
            public Reply reply(Scoresheet sheet, int phase) {
                return untimed.reply(sheet, phase);
            }

            @Override
            public double rtSeconds(Scoresheet sheet, int phase) {
                return seconds.applyAsDouble(sheet, phase);
            }
        };
    }
}
