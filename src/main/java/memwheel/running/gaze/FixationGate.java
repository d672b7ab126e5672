package memwheel.running.gaze;

/**
 * Judges fixation from every sample, by the samples' own times.
 *
 * <p>A blink sits inside a false saccade: as the lid covers the pupil, gaze seems to leap away, and it seems to leap
 * back afterwards. So when gaze leaves the window, the gate looks a little further before it names the cause. If the
 * pupil is then lost, it was a blink, which is forgiven if it is short enough and gaze comes back. Where no blink is
 * forgiven the gate fails at once, and only the naming waits.
 */
public final class FixationGate {
    /** The longest false saccade on either side of a blink. */
    static final long LID_NANOS = 150_000_000;

    /** With no sample for this long, gaze is unknown. */
    static final long SILENCE_NANOS = 100_000_000;

    private static final long NEVER = Long.MAX_VALUE;

    public enum Verdict {
        /** So far, as far as can be told. */
        HELD,
        BROKEN,
        BLINKED,
        /** The tracker was silent or lost samples. */
        UNKNOWN
    }

    private final double radiusPx;
    private final long blinkNanos;

    private long newest = Long.MIN_VALUE / 2;
    private long insideSince = NEVER;
    private long opened = NEVER;
    private long closed = NEVER;
    private long leftAt = NEVER;
    private long firstLoss = NEVER;
    private long lastLoss = NEVER;
    private double strayXPx;
    private double strayYPx;
    private Verdict verdict = Verdict.HELD;

    /** A gate for one trial, which forgives a loss of the pupil that is shorter than {@code blinkNanos}. */
    public FixationGate(double radiusPx, long blinkNanos) {
        this.radiusPx = radiusPx;
        this.blinkNanos = blinkNanos;
    }

    /** Says whether gaze must be held from this time on. */
    public void require(boolean held, long fromNanos) {
        if (held && (opened == NEVER || closed != NEVER)) {
            opened = fromNanos;
            closed = NEVER;
        } else if (!held && opened != NEVER && closed == NEVER) {
            closed = fromNanos;
        }
    }

    /** Ends the hold with the last sample that has come, though no sooner than this, so that a verdict need not be waited for. */
    public void closeAtLatestSample(long notBeforeNanos) {
        require(false, Math.max(newest, notBeforeNanos));
    }

    public void accept(GazeSample sample) {
        long at = sample.nanos();
        double x = sample.xPx();
        double y = sample.yPx();
        boolean inside = x * x + y * y <= radiusPx * radiusPx;
        if (!inside) {
            insideSince = NEVER;
        } else if (insideSince == NEVER || at - newest > SILENCE_NANOS) {
            insideSince = at;
        }
        if (sample.kind() == GazeSample.Kind.GAP) {
            if (at >= opened && newest < closed) {
                decide(Verdict.UNKNOWN);
            }
            return;
        }
        newest = at;
        if (!inside && leftAt == NEVER && at >= opened && at < closed) {
            leftAt = at;
            strayXPx = 0;
            strayYPx = 0;
        }
        if (leftAt != NEVER) {
            if (x * x + y * y > strayXPx * strayXPx + strayYPx * strayYPx) {
                strayXPx = x;
                strayYPx = y;
            }
            followExcursion(at, inside, sample.kind() == GazeSample.Kind.MISSING);
        }
    }

    private void followExcursion(long at, boolean inside, boolean missing) {
        if (missing) {
            firstLoss = Math.min(firstLoss, at);
            lastLoss = at;
            if (lastLoss - firstLoss >= blinkNanos) {
                decide(Verdict.BLINKED);
            }
        } else if (firstLoss == NEVER) {
            if (at - leftAt > LID_NANOS) {
                decide(Verdict.BROKEN);
            }
        } else if (inside && (at - lastLoss > LID_NANOS || at >= closed)) {
            leftAt = NEVER;
            firstLoss = NEVER;
        } else if (at - lastLoss > LID_NANOS) {
            decide(Verdict.BROKEN);
        }
    }

    /** Notices a tracker that has gone quiet while its samples are needed. */
    public void checkSilence(long nowNanos) {
        if (!isSettled() && nowNanos - Math.max(newest, opened) > SILENCE_NANOS) {
            decide(Verdict.UNKNOWN);
        }
    }

    /** Whether gaze has been in the window for so long since a given time, and is known to be there still. */
    public boolean isSteady(long holdNanos, long sinceNanos, long nowNanos) {
        return insideSince != NEVER
                && newest - Math.max(insideSince, sinceNanos) >= holdNanos
                && nowNanos - newest <= SILENCE_NANOS;
    }

    /** Whether the trial must stop. The verdict may not be settled yet. */
    public boolean hasFailed() {
        return verdict != Verdict.HELD || (leftAt != NEVER && blinkNanos == 0);
    }

    /** Whether more samples can no longer change the verdict. */
    public boolean isSettled() {
        return verdict != Verdict.HELD || opened == NEVER || (leftAt == NEVER && newest >= closed);
    }

    /** The furthest that gaze went when it last left the window. */
    public double strayXPx() {
        return strayXPx;
    }

    public double strayYPx() {
        return strayYPx;
    }

    public Verdict verdict() {
        return verdict;
    }

    private void decide(Verdict cause) {
        if (verdict == Verdict.HELD) {
            verdict = cause;
        }
    }
}
