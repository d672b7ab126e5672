package memwheel.running.session.steps;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.phases.FixationRule;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.running.session.records.Marker;
import memwheel.running.session.records.TrialMessages;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.steps.PreparedTrial.Slot;
import org.jspecify.annotations.Nullable;

/** Runs one prepared attempt. The flip that ends it is the first of whatever follows. */
final class TrialRunner {
    /** In place of a time at which a trial is due. */
    static final long WHENEVER = Long.MIN_VALUE;

    final PreparedTrial trial;

    private final Apparatus apparatus;
    private final FrameLoop loop;
    private final RigOverlay overlay;
    private final List<SessionListener> listeners;
    private final List<Runnable> openings;
    private final Consumer<GazeSample> watcher = this::see;
    private final List<String> points;
    private final List<String> rewardMessages;
    private final List<String> openingMessages;
    private final String status;
    private Optional<String> trouble = Optional.empty();
    private final double periodNanos;

    private Runnable afterFirstFlip = () -> {};
    private boolean ownClock;
    private long dueNanos;
    private @Nullable Slot showing;
    private @Nullable Slot previous;
    private long startNanos;
    private long flipNanos;
    private int waitedFrames;
    private long blockNanos;
    private boolean rewarded;
    private long rewardNanos;
    private Outcome outcome = Outcome.COMPLETED;
    private boolean ended;
    private long endNanos;

    TrialRunner(
            PreparedTrial trial,
            FixationRule fixation,
            Apparatus apparatus,
            FrameLoop loop,
            RigOverlay overlay,
            List<SessionListener> listeners) {
        this.trial = trial;
        this.apparatus = apparatus;
        this.loop = loop;
        this.overlay = overlay;
        this.listeners = listeners;
        openings =
                listeners.stream().map(listener -> listener.prepare(trial.plan)).toList();
        periodNanos = apparatus.rig().screen().periodNanos();
        points = IntStream.rangeClosed(0, trial.plan.condition().most(Readings.Count.POINTS))
                .mapToObj(Integer::toString)
                .toList();
        rewardMessages = points.stream().map(earned -> "REWARD " + earned).toList();
        openingMessages = List.of(
                TrialMessages.opening(trial.plan),
                TrialMessages.fixationArea(apparatus.rig().screen(), fixation));
        status = TrialMessages.status(trial.plan);
    }

    /**
     * Shows the phases, and settles the outcome.
     *
     * @param due when the first should have begun. If it is late and has a set length, it is shorter by as much
     * @param onOwnClock whether that holds for every phase
     * @param repeatDropped whether an attempt that dropped a frame is not completed
     */
    void run(long due, boolean onOwnClock, boolean repeatDropped, Runnable onceBegun) {
        dueNanos = due;
        ownClock = onOwnClock;
        afterFirstFlip = onceBegun;
        for (int i = 0; i < openings.size(); i++) {
            openings.get(i).run();
        }
        loop.turnTo(trial.plan.attempt());
        overlay.centerGazeDot();
        if (loop.latestGaze().kind() == GazeSample.Kind.SEEN) {
            trial.pointer.lookAt(loop.latestGaze().xPx(), loop.latestGaze().yPx());
        }
        for (int i = 0; i < trial.slots.size() && outcome == Outcome.COMPLETED; i++) {
            Slot slot = trial.slots.get(i);
            outcome = trial.sheet.shows(slot.index) && slot.settle(trial.sheet.facts()) ? show(slot) : outcome;
        }
        trial.sheet.facts().finish((flipNanos + periodNanos - startNanos) / 1e9);
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).phasesEnded();
        }
        settle(repeatDropped);
    }

    Outcome outcome() {
        return outcome;
    }

    void overrule(Outcome other) {
        outcome = other;
    }

    /** When the next trial is due: by the block's clock, or else at the flip that ended this one, if there has been one. */
    long nextDueNanos() {
        return ownClock ? dueNanos : ended ? endNanos : WHENEVER;
    }

    /** Shows the last frame once more, since what follows is not ready. */
    void hold() {
        between(previous == null ? trial.blank : previous.step.scene());
    }

    void showBlank() {
        overlay.patchIsDark();
        between(trial.blank);
    }

    private void between(Scene scene) {
        endAt(loop.flip(scene, 0));
        loop.poll(watcher);
    }

    /** A flip has shown something else. A frame that it dropped belongs to the phase that stayed on the screen. */
    void endAt(long nanos) {
        if (!ended) {
            ended = true;
            endNanos = nanos;
            countDropped();
            showing = null;
            trial.gate.require(false, nanos);
        }
    }

    Attempt toAttempt(int run, FrameLogs logs, boolean awaitsCodes) {
        Stream<Attempt.Event> wait = Stream.of(new Attempt.Event(
                        trial.slots.get(0).intendedOnsetNanos,
                        "wait",
                        "the display was held for " + Wording.count(waitedFrames, "frame")))
                .filter(event -> waitedFrames > 0);
        return trial.toAttempt(
                run,
                outcome,
                rewarded ? Optional.of(new Attempt.Rewarded(trial.sheet.totalPoints(), rewardNanos)) : Optional.empty(),
                Stream.of(
                                logs.events(),
                                wait,
                                trouble.stream().map(text -> new Attempt.Event(startNanos, "schedule", text)),
                                listeners.stream().flatMap(listener -> listener.takeEvents().stream()))
                        .flatMap(events -> events)
                        .toList(),
                logs.markers(apparatus.trigger(), outcome, awaitsCodes),
                ownClock ? OptionalLong.of(blockNanos) : OptionalLong.empty(),
                endNanos);
    }

    /** Takes the start of its block's own clock, or with {@link #WHENEVER} makes its own onset that. Returns the start. */
    long startsAfter(long blockStartNanos) {
        blockNanos = blockStartNanos != WHENEVER ? blockStartNanos : dueNanos != WHENEVER ? dueNanos : flipNanos;
        return blockNanos;
    }

    /** The schedule could not make this trial as the file says. */
    void note(Optional<String> why) {
        trouble = why;
    }

    /** The display was held for so many frames before this trial. */
    void waited(int frames) {
        waitedFrames = frames;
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
        overlay.switchPatch();
        boolean over;
        do {
            trial.sheet.setSeconds(slot.frames * periodNanos / 1e9);
            flip(slot);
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
            over = slot.step.isOver(framesSpent(slot), input);
            markResponse(slot);
        } while (!over);
        return slot.step instanceof AnswerStep step ? take(step, slot) : Outcome.COMPLETED;
    }

    /** Against a deadline, it is all but those that still fit before it. */
    private int framesSpent(Slot slot) {
        return slot.deadlineNanos == 0
                ? slot.frames
                : slot.intendedFrames + 1 - (int) Math.round((slot.deadlineNanos - flipNanos) / periodNanos);
    }

    private void flip(Slot slot) {
        Slot before = showing;
        long intendedNanos = before == null ? 0 : givesWayAt(before);
        flipNanos = loop.flip(slot.step.scene(), slot.index + 1);
        countDropped();
        showing = slot;
        slot.frames++;
        if (slot.shown) {
            return;
        } else if (before == null) {
            startNanos = flipNanos;
            afterFirstFlip.run();
            dueNanos = dueNanos == WHENEVER ? flipNanos : dueNanos;
            for (int i = 0; i < openingMessages.size(); i++) {
                loop.messages.send(openingMessages.get(i), Tracker.UNDATED);
            }
            apparatus.tracker().showStatus(status);
        }
        if (ownClock || (before == null && waitedFrames > 0 && slot.intendedFrames > 0)) {
            slot.deadlineNanos =
                    dueNanos + (ownClock ? slot.intendedNanos : Math.round(slot.intendedFrames * periodNanos));
        }
        begin(slot, ownClock || before == null ? dueNanos : intendedNanos);
        dueNanos = slot.deadlineNanos;
    }

    private void countDropped() {
        if (showing != null) {
            showing.frames += loop.dropped();
            showing.droppedFrames += loop.dropped();
        }
    }

    /** When a phase that is ending should give way to the next. */
    private long givesWayAt(Slot ending) {
        if (ending.deadlineNanos != 0) {
            return ending.deadlineNanos;
        }
        return ending.intendedFrames > 0
                ? ending.onsetNanos + Math.round(ending.intendedFrames * periodNanos)
                : flipNanos + Math.round(periodNanos);
    }

    private void begin(Slot slot, long intendedNanos) {
        loop.messages.send(slot.message, flipNanos);
        loop.mark(Marker.Kind.PHASE, slot.phase.name(), slot.phase.trigger(), flipNanos);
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
        if (sample.kind() == GazeSample.Kind.SEEN) {
            trial.pointer.lookAt(sample.xPx(), sample.yPx());
        }
        if (showing != null) {
            showing.step.see(sample);
        }
    }

    /** As soon as it is given, though its phase may go on. */
    private void markResponse(Slot slot) {
        long eventNanos = slot.step instanceof AnswerStep step ? step.takeEvent() : 0;
        if (eventNanos != 0) {
            loop.mark(Marker.Kind.RESPONSE, slot.eventName, slot.eventCode, eventNanos);
        }
        if (!slot.responseMarked && slot.step instanceof AnswerStep step && step.answered()) {
            slot.responseMarked = true;
            loop.messages.send("RESPONSE", step.nanos());
            loop.mark(Marker.Kind.RESPONSE, slot.phase.name(), slot.phase.responseTrigger(step.option()), step.nanos());
        }
    }

    /** Takes a response, and gives the reward that it settles. */
    private Outcome take(AnswerStep step, Slot slot) {
        if (!step.answered() && !step.acceptsLate()) {
            return Outcome.TOO_SLOW;
        }
        int earned = step.record(slot.promptNanos);
        if (earned != Scoresheet.NO_POINTS) {
            rewarded = true;
            rewardNanos = apparatus.clock().nanos();
            loop.messages.send(rewardMessages.get(earned), rewardNanos);
            loop.mark(
                    Marker.Kind.REWARD,
                    points.get(earned),
                    trial.plan.condition().reward().orElseThrow().code(earned),
                    rewardNanos);
        }
        return Outcome.COMPLETED;
    }

    /** Waits until the gate has seen enough to give its verdict, which then has the last word. */
    private void settle(boolean repeatDropped) {
        // A trial that was answered before the session was ended is whole.
        outcome = outcome == Outcome.INTERRUPTED && trial.sheet.isComplete() ? Outcome.COMPLETED : outcome;
        boolean aborted = outcome != Outcome.COMPLETED;
        if (aborted) {
            overlay.patchIsDark();
            endAt(loop.flip(trial.blank, 0));
            loop.mark(Marker.Kind.ABORT, "", Trigger.ABORT, endNanos);
            loop.poll(watcher);
        } else {
            trial.gate.closeAtLatestSample(flipNanos - Math.round(periodNanos));
        }
        while (outcome != Outcome.INTERRUPTED && !trial.gate.isSettled()) {
            between(aborted || previous == null ? trial.blank : previous.step.scene());
            trial.gate.checkSilence(apparatus.pressed().polledNanos());
        }
        if (outcome != Outcome.INTERRUPTED) {
            outcome = switch (trial.gate.verdict()) {
                case HELD -> !aborted && repeatDropped && droppedInTimedPhase() ? Outcome.DROPPED_FRAMES : outcome;
                case BROKEN -> Outcome.FIXATION_BROKEN;
                case BLINKED -> Outcome.BLINKED;
                case UNKNOWN -> Outcome.GAZE_UNKNOWN;
            };
        }
        if (!aborted && outcome != Outcome.COMPLETED) {
            loop.mark(Marker.Kind.ABORT, "", Trigger.ABORT, apparatus.clock().nanos());
        }
    }

    private boolean droppedInTimedPhase() {
        boolean dropped = false;
        for (int i = 0; i < trial.slots.size(); i++) {
            dropped |= trial.slots.get(i).intendedFrames > 0 && trial.slots.get(i).droppedFrames > 0;
        }
        return dropped;
    }
}
