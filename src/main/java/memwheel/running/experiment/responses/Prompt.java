package memwheel.running.experiment.responses;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.rig.Length;

/**
 * One response.
 *
 * @param confirm for a value, the ways to give it once it is set
 * @param adjusting what replaces the phase's stimuli once a value has been picked, or a choice's first display is over
 * @param firstDisplaySeconds how long that lasts; absent for the whole phase
 * @param reach for options and items, how near to their centres a click or gaze must be; absent for on them
 * @param column the name that the file gives it in the trial table
 */
public record Prompt(
        Question question,
        Device device,
        List<AnswerOption> confirm,
        List<Stimulus> adjusting,
        OptionalDouble firstDisplaySeconds,
        Optional<Length> reach,
        Optional<String> column) {
    public boolean asksForValue() {
        return question.asksForValue();
    }

    /** The buttons of each option, item or way of confirming. */
    public List<List<Button>> buttons() {
        if (question instanceof Question.Pick pick) {
            return pick.keys().stream().map(List::of).toList();
        } else if (question instanceof Question.Discrete report) {
            return IntStream.rangeClosed(0, report.blankOption())
                    .mapToObj(option -> option == report.blankOption()
                            ? report.blank().map(AnswerOption::buttons).orElse(List.of())
                            : report.keys().isEmpty()
                                    ? List.<Button>of()
                                    : List.of(report.keys().get(option % report.offered())))
                    .toList();
        }
        return options().stream().map(AnswerOption::buttons).toList();
    }

    /** The options, or the ways of confirming a value. */
    public List<AnswerOption> options() {
        return question instanceof Question.Options choice ? choice.options() : confirm;
    }

    /** The option that is chosen by letting the time run out; -1 if there is none. It allocates nothing. */
    public int withheld() {
        for (int i = 0; i < options().size() && question instanceof Question.Options; i++) {
            if (options().get(i).isWithheld()) {
                return i;
            }
        }
        return -1;
    }

    public List<Button> everyButton() {
        Stream<Button> held =
                device instanceof Device.HeldKeys keys ? Stream.of(keys.less(), keys.more()) : Stream.empty();
        return question instanceof Question.Discrete report
                ? Stream.concat(
                                report.keys().stream(),
                                report.blank().stream().flatMap(blank -> blank.buttons().stream()))
                        .toList()
                : Stream.concat(buttons().stream().flatMap(List::stream), held).toList();
    }

    /** Such as {@code a click} or {@code f or j}. */
    public String describe() {
        if (device instanceof Device.Gaze gaze) {
            return gaze.saccades() == 1 ? "a saccade" : "up to " + gaze.saccades() + " saccades";
        } else if (device instanceof Device.HeldKeys keys && keys.releases()) {
            return "the release of " + Button.describe(everyButton());
        }
        List<Button> buttons = buttons().stream().flatMap(List::stream).toList();
        return buttons.isEmpty() || (device instanceof Device.Pointer && question instanceof Question.Discrete)
                ? "a click"
                : Button.describe(buttons);
    }

    /** Whether its answer takes an item out of those that remain. */
    public boolean picks() {
        return question instanceof Question.Pick || (question instanceof Question.Discrete report && report.takesAny());
    }
}
