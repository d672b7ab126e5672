package memwheel.running.session.steps;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import memwheel.files.InputException;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.forms.Text;
import memwheel.running.experiment.phases.FixationRule;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.running.session.records.Recorder;
import memwheel.running.session.records.TrialMessages;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.scenes.SceneBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Saves the last attempt and prepares the next while one runs, on a thread of its own. The next is prepared for a right answer
 * and for a wrong one, so that even a staircase need not wait. None is ready before the last is on the disk, so at most one
 * finished attempt is ever unsaved.
 *
 * <p>On virtual time there are no frames to hold up, and the same work is done as it is asked for.
 */
public final class TrialWorker implements AutoCloseable {
    /** Which session this is, as its attempts record it. */
    public record Run(Experiment experiment, String participant, int number) {}

    private final Run run;
    private final Apparatus apparatus;
    private final FrameLoop loop;
    private final SceneBuilder scenes;
    private final RigOverlay overlay;
    private final Recorder recorder;
    private final List<SessionListener> listeners;
    private final @Nullable Thread thread;

    /** While this is set, the fields below belong to the worker. */
    private volatile boolean busy;

    private volatile boolean closed;

    private FrameLogs logs = new FrameLogs();
    private @Nullable NextTrial finished;
    private @Nullable NextTrial running;
    private @Nullable NextTrial ready;
    private @Nullable NextTrial ifCorrect;
    private @Nullable NextTrial ifWrong;
    private boolean lost;
    private @Nullable RuntimeException error;

    public TrialWorker(
            Run run,
            Apparatus apparatus,
            FrameLoop loop,
            SceneBuilder scenes,
            RigOverlay overlay,
            Recorder recorder,
            List<SessionListener> listeners,
            boolean inRealTime) {
        this.run = run;
        this.apparatus = apparatus;
        this.loop = loop;
        this.scenes = scenes;
        this.overlay = overlay;
        this.recorder = recorder;
        this.listeners = listeners;
        thread = inRealTime ? new Thread(this::serve, "memwheel-trials") : null;
        if (thread != null) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Prepares a schedule's next attempt, here and now. */
    public NextTrial prepare(Schedule schedule, int points) {
        if (schedule.isFinished()) {
            return new NextTrial(schedule, points, null);
        }
        PlannedTrial plan = schedule.next();
        FixationRule fixation = run.experiment.fixation();
        PreparedTrial trial =
                new PreparedTrial(plan, fixation, plan.practice() ? 0 : points, apparatus, scenes, overlay);
        makeRoom(logs, trial);
        TrialRunner runner = new TrialRunner(trial, fixation, apparatus, loop, overlay, listeners);
        runner.note(schedule.trouble().map(Schedule.Trouble::note));
        return new NextTrial(schedule, points, runner);
    }

    void makeRoom(FrameLogs in, PreparedTrial trial) {
        in.expect(
                trial.generousSeconds(),
                trial.slots.size(),
                apparatus.rig().screen().periodNanos());
    }

    /** Whether an attempt could not be saved. */
    public boolean hasLostAnAttempt() {
        return lost;
    }

    boolean isBusy() {
        return busy;
    }

    /** Takes the logs of an attempt that has ended, at the flip that ended it. It must not be busy, and {@link #start} follows. */
    void take(NextTrial ended) {
        loop.messages.catchUp();
        finished = ended;
        logs = loop.turnTo(logs);
        loop.messages.awaitClosing();
    }

    /** Sets to work. With no attempt running, it prepares the one that follows the last that it took. */
    void start(@Nullable NextTrial begun) {
        running = begun;
        busy = true;
        if (thread == null) {
            work();
        } else {
            LockSupport.unpark(thread);
        }
    }

    /** What follows a completed attempt, if that could be foreseen. It must not be busy. */
    @Nullable
    NextTrial foreseen(NextTrial completed) {
        Scoresheet sheet = completed.runner().trial.sheet;
        if (thread == null) {
            Schedule schedule = completed.schedule().copy();
            schedule.complete(sheet);
            try {
                return prepare(schedule, completed.points() + earned(completed));
            } catch (InputException metAgainOnceThisIsSaved) {
                return null;
            }
        }
        return sheet.isCorrect() ? ifCorrect : ifWrong;
    }

    /** What it prepared when no attempt was running. */
    NextTrial ready() {
        if (error != null) {
            throw error;
        }
        return Objects.requireNonNull(ready);
    }

    private void serve() {
        while (!closed || busy) {
            if (busy) {
                work();
            } else {
                LockSupport.park();
            }
        }
    }

    private void work() {
        NextTrial ended = finished;
        NextTrial begun = running;
        finished = null;
        ifCorrect = null;
        ifWrong = null;
        try {
            if (ended != null) {
                finish(ended, begun);
            }
            if (begun != null) {
                listeners.forEach(listener -> listener.trialBegan(begun.plan()));
                foresee(begun);
            }
        } catch (RuntimeException | Error e) {
            error = e instanceof RuntimeException known ? known : new IllegalStateException(e);
            loop.fail("an error in memwheel stopped it");
        } finally {
            logs.clear();
            busy = false;
        }
    }

    private void finish(NextTrial ended, @Nullable NextTrial begun) {
        boolean whole = !lost;
        // Once an attempt is missing, no later one may follow it into the journal.
        lost = true;
        Attempt attempt = ended.runner().toAttempt(run.number, logs, thread != null);
        loop.messages.close(TrialMessages.closing(attempt, run.participant));
        if (whole) {
            save(attempt);
        }
        int points = ended.points() + (attempt.counts() ? attempt.points() : 0);
        Schedule schedule = ended.schedule().copy();
        advance(schedule, attempt);
        listeners.forEach(listener -> listener.attemptEnded(attempt, schedule));
        if (begun != null) {
            begun.settle(schedule, points);
        } else {
            ready = lost || attempt.outcome() == Outcome.INTERRUPTED
                    ? new NextTrial(schedule, points, null)
                    : prepare(schedule, points);
        }
    }

    private void save(Attempt attempt) {
        try {
            recorder.save(attempt);
            lost = false;
            recorder.save(logs.flips, logs.gaze);
        } catch (IOException e) {
            loop.fail(unwritten(e));
        }
    }

    public static String unwritten(IOException e) {
        return e.getMessage() + "; free some space on the disk";
    }

    public static void advance(Schedule schedule, Attempt attempt) {
        switch (attempt.outcome()) {
            case COMPLETED -> schedule.complete(attempt.correct().orElse(false), attempt.facts());
            case FIXATION_BROKEN, BLINKED, GAZE_UNKNOWN, TOO_SLOW -> schedule.abort(attempt.facts());
            case DROPPED_FRAMES, PAUSED -> schedule.repeatLater();
            case SKIPPED -> schedule.skip();
            case INTERRUPTED -> {}
        }
    }

    private void foresee(NextTrial begun) {
        if (thread == null || !run.experiment.isForeseeable()) {
            return;
        }
        Schedule wrong = after(begun, false);
        Schedule correct = after(begun, true);
        ifWrong = guess(wrong, begun);
        // Most designs do not depend on the answer, and the two then share one attempt.
        boolean alike = ifWrong != null
                && !ifWrong.isAbsent()
                && !correct.isFinished()
                && correct.atStartOfBlock() == wrong.atStartOfBlock()
                && correct.next().block() == wrong.next().block()
                && correct.next()
                        .condition()
                        .setting()
                        .levels()
                        .equals(wrong.next().condition().setting().levels());
        ifCorrect = alike
                ? new NextTrial(correct, begun.points(), Objects.requireNonNull(ifWrong).runner)
                : guess(correct, begun);
    }

    /** One that shows the total cannot be made before the points are known. One that fails may never be needed. */
    private @Nullable NextTrial guess(Schedule schedule, NextTrial begun) {
        try {
            boolean showsTotal = !schedule.isFinished()
                    && schedule.next()
                            .condition()
                            .stimuli()
                            .anyMatch(stimulus -> stimulus.form() instanceof Text text && text.holds("total"));
            return showsTotal && begun.plan().condition().reward().isPresent()
                    ? null
                    : prepare(schedule, begun.points());
        } catch (InputException e) {
            return null;
        }
    }

    private static Schedule after(NextTrial completed, boolean correct) {
        Schedule schedule = completed.schedule().copy();
        schedule.complete(correct);
        return schedule;
    }

    private static int earned(NextTrial completed) {
        return completed.plan().practice() ? 0 : completed.runner().trial.sheet.totalPoints();
    }

    /** Waits until the last attempt is on the disk. */
    @Override
    public void close() {
        closed = true;
        try {
            if (thread != null) {
                LockSupport.unpark(thread);
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
