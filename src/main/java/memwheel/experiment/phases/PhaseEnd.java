package memwheel.experiment.phases;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import memwheel.experiment.stimuli.Stimulus;
import memwheel.trials.Feature;

/** What ends a phase. */
public sealed interface PhaseEnd {
    /** The time that belongs to this ending: its length, its least length or its limit. */
    Optional<PhaseDuration> span();

    /** In a few words, such as {@code until movement, at least 500 ms}. */
    default String describe() {
        if (this instanceof After after) {
            return after.length().text();
        } else if (this instanceof Fixation || this instanceof Movement) {
            return (this instanceof Fixation ? "until fixation" : "until movement")
                    + span().map(least -> ", at least " + least.text()).orElse("");
        }
        String response = "until a key";
        if (this instanceof Report report) {
            response = report.dwellSeconds().isPresent() ? "until a saccade" : "until a click";
        }
        return response + span().map(limit -> ", at most " + limit.text()).orElse("");
    }

    /** A set time. */
    record After(PhaseDuration length) implements PhaseEnd {
        @Override
        public Optional<PhaseDuration> span() {
            return Optional.of(length);
        }
    }

    /** Stable fixation, though not before the span. */
    record Fixation(Optional<PhaseDuration> span) implements PhaseEnd {}

    /** The first movement of the pointer, though not before the span. */
    record Movement(Optional<PhaseDuration> span) implements PhaseEnd {}

    /**
     * The report of a feature, within the span.
     *
     * @param wheel the wheel on which it is chosen; without one, the pointer's direction gives it
     * @param adjusting what replaces the phase's stimuli once the pointer has picked a value
     * @param dwellSeconds present if gaze gives the report, by resting this long on the wheel
     */
    record Report(
            Feature feature,
            Optional<Stimulus> wheel,
            List<Stimulus> adjusting,
            OptionalDouble dwellSeconds,
            Optional<PhaseDuration> span)
            implements PhaseEnd {}

    /** The key for pair a or the key for pair b, within the span. */
    record Choice(Arrow a, Arrow b, Optional<PhaseDuration> span) implements PhaseEnd {}

    /** The keys that can stand for a pair. */
    enum Arrow {
        UP,
        DOWN,
        LEFT,
        RIGHT
    }
}
