package memwheel.running.session.steps;

import java.util.Objects;
import java.util.OptionalLong;
import memwheel.running.experiment.BlockTiming;
import memwheel.running.session.records.Attempt.Outcome;
import memwheel.running.session.records.Marker;
import memwheel.running.session.scenes.PointerPlace;
import org.jspecify.annotations.Nullable;

/** Runs attempts one after another with no frame between them, until something else has to be shown. It does not allocate. */
public final class TrialSequence {
    /** What the sequence asks of its session. */
    public interface Rules {
        /** Whether a screen or a check must come before this trial. It must not allocate. */
        boolean interrupts(NextTrial next);

        /** The last word on an attempt after which the sequence ends. */
        Outcome judge(Outcome soFar);
    }

    /** The last attempt's outcome, where gaze strayed in it, and what is to come. */
    public record End(Outcome outcome, PointerPlace stray, NextTrial next) {}

    private final FrameLoop loop;
    private final TrialWorker worker;
    private final Rules rules;
    private final BlockTiming timing;
    private final boolean repeatDropped;
    private final Runnable onceBegun = this::begun;

    private @Nullable NextTrial current;
    /** The attempt before, while it waits for the flip that ends it. */
    private @Nullable NextTrial ending;

    private boolean opensBlock;
    private long blockNanos = TrialRunner.WHENEVER;

    /** Where {@code repeatDropped}, an attempt that dropped a frame is not completed. */
    public TrialSequence(FrameLoop loop, TrialWorker worker, Rules rules, BlockTiming timing, boolean repeatDropped) {
        this.loop = loop;
        this.worker = worker;
        this.rules = rules;
        this.timing = timing;
        this.repeatDropped = repeatDropped;
    }

    /** Logs a block's start, and sends its code. */
    public void markBlock(NextTrial first, long nanos) {
        blockNanos = TrialRunner.WHENEVER;
        loop.mark(Marker.Kind.BLOCK, first.blockName, first.schedule().type().trigger(), nanos);
    }

    /** Whether nothing but the session's end may come between this trial and the one before. */
    public boolean keepsTime(NextTrial trial) {
        return timing.ownClock() && !trial.plan().practice();
    }

    /** From the first trial, which is due at the signal that started its block if there was one. It ends on a blank, with all saved. */
    public End run(NextTrial first, OptionalLong signalNanos) {
        worker.makeRoom(loop.logs(), first.runner().trial);
        loop.begin();
        NextTrial trial = first;
        long dueNanos = signalNanos.isPresent() && keepsTime(first) ? signalNanos.getAsLong() : TrialRunner.WHENEVER;
        opensBlock = false;
        while (true) {
            current = trial;
            TrialRunner runner = trial.runner();
            runner.run(dueNanos, keepsTime(trial), repeatDropped, onceBegun);
            int held = 0;
            for (; goesOn(trial) && worker.isBusy(); held++) {
                runner.hold();
            }
            NextTrial next = goesOn(trial) ? worker.foreseen(trial) : null;
            ending = trial;
            if (next == null && goesOn(trial)) {
                runner.hold();
                handOver(trial);
                for (held++; goesOn(trial) && worker.isBusy(); held++) {
                    runner.hold();
                }
                next = worker.isBusy() ? null : worker.ready();
            }
            if (next == null || next.isAbsent() || !goesOn(trial) || rules.interrupts(next)) {
                return end(trial);
            }
            opensBlock = next.schedule().atStartOfBlock();
            next.runner().waited(held);
            next.runner().trial.sheet.facts().follow(runner.trial.sheet.facts());
            dueNanos = opensBlock && keepsTime(next) ? TrialRunner.WHENEVER : runner.nextDueNanos();
            trial = next;
        }
    }

    private boolean goesOn(NextTrial trial) {
        return trial.runner().outcome() == Outcome.COMPLETED && !loop.mustStop();
    }

    /** Just after an attempt's first flip, which ends the one before. */
    private void begun() {
        NextTrial now = Objects.requireNonNull(current);
        if (ending != null) {
            ending.runner().endAt(loop.flipNanos());
            worker.take(ending);
            ending = null;
        }
        if (opensBlock) {
            markBlock(now, loop.flipNanos());
        }
        blockNanos = now.runner().startsAfter(blockNanos);
        worker.start(now);
    }

    private void handOver(NextTrial trial) {
        worker.take(trial);
        ending = null;
        worker.start(null);
    }

    private End end(NextTrial trial) {
        TrialRunner runner = trial.runner();
        if (runner.outcome() == Outcome.COMPLETED) {
            runner.showBlank();
        }
        awaitWorker(runner);
        Outcome outcome = rules.judge(runner.outcome());
        if (ending != null) {
            runner.overrule(outcome);
            handOver(trial);
            awaitWorker(runner);
        }
        loop.messages.catchUp();
        PointerPlace stray = new PointerPlace();
        stray.lookAt(runner.trial.gate.strayXPx(), runner.trial.gate.strayYPx());
        return new End(outcome, stray, worker.ready());
    }

    private void awaitWorker(TrialRunner runner) {
        while (worker.isBusy()) {
            runner.showBlank();
        }
    }
}
