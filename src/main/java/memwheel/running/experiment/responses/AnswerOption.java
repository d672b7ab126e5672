package memwheel.running.experiment.responses;

import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.stimuli.Stimulus;

/**
 * One of the things that can be chosen.
 *
 * @param buttons any of which chooses it
 * @param stimulus what is clicked or looked at to choose it
 */
public record AnswerOption(String name, List<Button> buttons, Optional<Stimulus> stimulus) {
    /** Whether it is chosen by letting the time run out. */
    public boolean isWithheld() {
        return buttons.isEmpty() && stimulus.isEmpty();
    }
}
