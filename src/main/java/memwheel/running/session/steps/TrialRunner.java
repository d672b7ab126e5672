package memwheel.running.session.steps;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.FixationGate;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.steps.PreparedTrial.Slot;
import org.jspecify.annotations.Nullable;

/** Runs one prepared attempt, from its first flip to the blank that ends it. */
public final class TrialRunner {
    private final PreparedTrial trial;

    private final Apparatus apparatus;
    private final FrameLoop loop;
    private final RigOverlay overlay;
    private final List<SessionListener> listeners;
    private final Consumer<GazeSample> watcher = this::see;
    private final List<String> rewardMessages;
    private final double periodNanos;

    private @Nullable Slot showing;
    private long flipNanos;
    private @Nullable Slot previous;
    private int phasesShown;
    private boolean rewarded;
    private long rewardNanos;

    public TrialRunner(
            PreparedTrial trial,
            Apparatus apparatus,
            FrameLoop loop,
            RigOverlay overlay,
            List<SessionListener> listeners) {
        this.trial = trial;

        this.apparatus = apparatus;
        this.loop = loop;
        this.overlay = overlay;
        this.listeners = listeners;
        periodNanos = apparatus.rig().screen().periodNanos();

        rewardMessages = IntStream.rangeClosed(0, trial.plan.condition().most(Readings.Count.POINTS))
                .mapToObj(earned -> "REWARD " + earned)
                .toList();
    }

    /** Runs the attempt. Where {@code repeatDropped}, one that dropped a frame is not completed. Its outcome goes through {@code lastWord}. */
    public Attempt run(int run, boolean repeatDropped, UnaryOperator<Outcome> lastWord) {
        loop.begin(trial.plan.attempt());
        overlay.centerGazeDot();
        Outcome outcome = Outcome.COMPLETED;
        for (int i = 0; i < trial.slots.size() && outcome == Outcome.COMPLETED; i++) {
            outcome = trial.sheet.shows(trial.slots.get(i).index) ? show(trial.slots.get(i)) : outcome;
        }
        long endNanos = flip(trial.blank, null);
        trial.gate.require(false, endNanos);
        outcome = settle(outcome);
        if (outcome == Outcome.COMPLETED && repeatDropped && droppedInTimedPhase()) {
            outcome = Outcome.DROPPED_FRAMES;
        }
        Optional<Attempt.Rewarded> reward =
                rewarded ? Optional.of(new Attempt.Rewarded(trial.sheet.totalPoints(), rewardNanos)) : Optional.empty();
        Outcome last = lastWord.apply(outcome);
        List<Attempt.Event> events = Stream.concat(
                        loop.takeEvents().stream(),
                        listeners.stream().flatMap(listener -> listener.takeEvents().stream()))
                .toList();
        return trial.toAttempt(run, last, reward, events, endNanos);
    }

    /** Shows one phase, and returns {@code COMPLETED} if the trial may go on. */
    private Outcome show(Slot slot) {
        InputState input = apparatus.pressed();
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).phaseBegins(slot.index);
        }
        if (slot.centersPointer) {
            apparatus.input().centerPointer();
            trial.pointer.moveTo(0, 0);
        }
        trial.sheet.begin(slot.index);
        overlay.lightPatch(phasesShown++ % 2 == 0);
        do {
            trial.sheet.setSeconds(slot.frames * periodNanos / 1e9);
            flip(slot.step.scene(), slot);
            loop.poll(watcher);
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).frameShown(slot.step.scene(), loop.latestGaze());
            }
            trial.pointer.moveTo(input.xPx(), input.yPx());
            trial.gate.checkSilence(input.polledNanos());
            if (loop.mustStop()) {
                return Outcome.INTERRUPTED;
            } else if (trial.gate.hasFailed()) {
                return Outcome.FIXATION_BROKEN;
            } else if (slot.step instanceof Step.AwaitFixation && loop.experimenterWaits()) {
                return Outcome.PAUSED;
            }
        } while (!slot.step.isOver(slot.frames, input));
        return slot.step instanceof AnswerStep step ? take(step, slot) : Outcome.COMPLETED;
    }

    /** Flips a frame of a phase, or of none. A dropped frame belongs to the phase that stayed on the screen. */
    private long flip(Scene scene, @Nullable Slot slot) {
        Slot before = showing;
        long dueNanos = before == null ? 0 : dueNanos(before);
        flipNanos = loop.flip(scene, slot == null ? 0 : slot.index + 1);
        showing = slot;
        if (before != null) {
            before.frames += loop.dropped();
            before.droppedFrames += loop.dropped();
        }
        if (slot != null) {
            slot.frames++;
            if (!slot.shown) {
                begin(slot, before == null ? flipNanos : dueNanos);
            }
        }
        return flipNanos;
    }

    /** When a phase that is ending should give way to the next. */
    private long dueNanos(Slot ending) {
        return ending.intendedFrames > 0
                ? ending.onsetNanos + Math.round(ending.intendedFrames * periodNanos)
                : flipNanos + Math.round(periodNanos);
    }

    private void begin(Slot slot, long intendedNanos) {
        apparatus.trigger().send(slot.phase.trigger());
        apparatus.tracker().message(slot.message, flipNanos);
        slot.tone.play();
        slot.promptNanos = promptNanos();
        previous = slot;
        slot.shown = true;
        slot.intendedOnsetNanos = intendedNanos;
        slot.onsetNanos = flipNanos;
        slot.step.begin(flipNanos);
        trial.gate.require(slot.phase.gated() && apparatus.tracker().gaze() != Tracker.Gaze.ABSENT, flipNanos);
    }

    /** A response is prompted by the response just before it, or else by the cue that awaits movement, or else by its own phase. */
    private long promptNanos() {
        if (previous != null && previous.step instanceof AnswerStep earlier && earlier.endedByAnswer()) {
            return earlier.nanos();
        }
        return previous != null && previous.step instanceof Step.AwaitMovement ? previous.promptNanos : flipNanos;
    }

    private void see(GazeSample sample) {
        trial.gate.accept(sample);
        overlay.follow(sample);
        if (showing != null) {
            showing.step.see(sample);
        }
    }

    /** Takes a response, and gives the reward that it settles. */
    private Outcome take(AnswerStep step, Slot slot) {
        if (step.answered()) {
            apparatus.tracker().message("RESPONSE", step.nanos());
        } else if (!step.acceptsLate()) {
            return Outcome.TOO_SLOW;
        }
        int points = step.record(slot.promptNanos);
        if (points != Scoresheet.NO_POINTS) {
            rewarded = true;
            rewardNanos = apparatus.clock().nanos();
            apparatus
                    .trigger()
                    .send(trial.plan.condition().reward().orElseThrow().trigger() + points);
            apparatus.tracker().message(rewardMessages.get(points), rewardNanos);
        }
        return Outcome.COMPLETED;
    }

    /** Stays on the blank until the gate has seen enough to give its verdict, which then has the last word. */
    private Outcome settle(Outcome soFar) {
        // A trial that was answered before the session was ended is whole.
        Outcome outcome = soFar == Outcome.INTERRUPTED && trial.sheet.isComplete() ? Outcome.COMPLETED : soFar;
        if (outcome != Outcome.COMPLETED) {
            apparatus.trigger().send(Trigger.ABORT);
        }
        loop.poll(watcher);
        while (outcome != Outcome.INTERRUPTED && !trial.gate.isSettled()) {
            flip(trial.blank, null);
            loop.poll(watcher);
            trial.gate.checkSilence(apparatus.pressed().polledNanos());
        }
        if (outcome == Outcome.INTERRUPTED) {
            return outcome;
        } else if (outcome == Outcome.COMPLETED && trial.gate.verdict() != FixationGate.Verdict.HELD) {
            apparatus.trigger().send(Trigger.ABORT);
        }
        return switch (trial.gate.verdict()) {
            case HELD -> outcome;
            case BROKEN -> Outcome.FIXATION_BROKEN;
            case BLINKED -> Outcome.BLINKED;
            case UNKNOWN -> Outcome.GAZE_UNKNOWN;
        };
    }

    private boolean droppedInTimedPhase() {
        return trial.slots.stream().anyMatch(slot -> slot.intendedFrames > 0 && slot.droppedFrames > 0);
    }
}
