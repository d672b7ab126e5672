package memwheel.running.experiment.phases;

import java.util.List;
import java.util.Optional;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Prompt;

/** What ends a phase. */
public sealed interface PhaseEnd {
    /** The time that belongs to this ending: its length, its least length or its limit. */
    Optional<PhaseDuration> span();

    /** In a few words, such as {@code until movement, at least 500 ms}. */
    String describe();

    private static String until(String event, Optional<PhaseDuration> least) {
        return "until " + event + least.map(span -> ", at least " + span.text()).orElse("");
    }

    /** A set time. */
    record After(PhaseDuration length) implements PhaseEnd {
        @Override
        public Optional<PhaseDuration> span() {
            return Optional.of(length);
        }

        @Override
        public String describe() {
            return length.text();
        }
    }

    /** Stable fixation, though not before the span. */
    record Fixation(Optional<PhaseDuration> span) implements PhaseEnd {
        @Override
        public String describe() {
            return until("fixation", span);
        }
    }

    /** The first movement of the pointer, though not before the span. */
    record Movement(Optional<PhaseDuration> span) implements PhaseEnd {
        @Override
        public String describe() {
            return until("movement", span);
        }
    }

    /** A press of one of these, once the span is over. */
    record Press(List<Button> buttons, Optional<PhaseDuration> span) implements PhaseEnd {
        @Override
        public String describe() {
            return until(Button.describe(buttons), span);
        }
    }

    /**
     * A response, within the span.
     *
     * @param lasts the phase goes on to the end of the span, however soon it is answered
     * @param acceptsLate whether the trial goes on without an answer, if the file says
     */
    record Answer(Prompt prompt, Optional<PhaseDuration> span, boolean lasts, Optional<Boolean> acceptsLate)
            implements PhaseEnd {
        @Override
        public String describe() {
            return lasts
                    ? span.orElseThrow().text() + ", with " + prompt.describe()
                    : "until " + prompt.describe()
                            + span.map(limit -> ", at most " + limit.text()).orElse("");
        }
    }
}
