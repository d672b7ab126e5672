package memwheel.running.experiment.phases;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemRef;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.grammar.Calculation;

/**
 * A stretch of a trial during which the same stimuli are shown.
 *
 * @param gated gaze must stay on the centre throughout
 * @param trigger the code sent at its onset
 * @param responseTriggers the code sent at its response, or one for each option
 * @param pressTrigger the code sent when a key or a dial first moves its probe
 * @param beep played at its onset
 * @param onlyIf what must hold for it to be shown
 * @param turn absent unless it is repeated for each of some items
 */
public record Phase(
        String name,
        List<Stimulus> show,
        PhaseEnd ending,
        boolean gated,
        int trigger,
        List<Integer> responseTriggers,
        int pressTrigger,
        Optional<Beep> beep,
        Optional<Calculation> onlyIf,
        Optional<Turn> turn) {

    public record Beep(double hertz, double seconds) {}

    /**
     * One round of a {@code for_each}.
     *
     * @param number from 1, counted through all the loops of the trial
     * @param loop from 1
     * @param onlyIf what must hold, as the loop begins, for any of it to be shown
     */
    public record Turn(int number, ItemRef item, int loop, Optional<Calculation> onlyIf) {}

    /** Its own condition and its loop's. */
    public Stream<Calculation> conditions() {
        return Stream.concat(onlyIf.stream(), turn.flatMap(Turn::onlyIf).stream());
    }

    public boolean isConditional() {
        return onlyIf.isPresent() || turn.flatMap(Turn::onlyIf).isPresent();
    }

    /** The name by which expressions know its response. */
    public String responseName() {
        return prompt().filter(prompt -> !(prompt.question() instanceof Question.Report))
                .flatMap(Prompt::column)
                .orElse(name);
    }

    public Optional<Prompt> prompt() {
        return ending instanceof PhaseEnd.Answer answer ? Optional.of(answer.prompt()) : Optional.empty();
    }

    /** What it asks, if it asks something of this kind. */
    public <Q extends Question> Optional<Q> asks(Class<Q> kind) {
        return prompt().map(Prompt::question).filter(kind::isInstance).map(kind::cast);
    }

    /** The attribute that it asks for, on a circle or from a menu. */
    public Optional<Attribute> reports() {
        return asks(Question.Report.class)
                .map(report -> Attribute.of(report.feature()))
                .or(() -> asks(Question.Discrete.class).map(Question.Discrete::attribute));
    }

    public boolean uses(Class<? extends Device> device) {
        return prompt().map(Prompt::device).filter(device::isInstance).isPresent();
    }

    /** Whether the participant moves the pointer in it. */
    public boolean movesPointer() {
        return ending instanceof PhaseEnd.Movement || uses(Device.Pointer.class);
    }

    public List<Button> buttons() {
        return ending instanceof PhaseEnd.Press press
                ? press.buttons()
                : prompt().map(Prompt::everyButton).orElse(List.of());
    }

    /** Every stimulus that the phase may show. */
    public List<Stimulus> stimuli() {
        List<Stimulus> adjusting = prompt().map(Prompt::adjusting).orElse(List.of());
        return Stream.concat(show.stream(), adjusting.stream().filter(stimulus -> !show.contains(stimulus)))
                .toList();
    }

    public int responseTrigger(int option) {
        return responseTriggers.get(responseTriggers.size() == 1 ? 0 : option);
    }

    public int turnNumber() {
        return turn.map(Turn::number).orElse(0);
    }
}
