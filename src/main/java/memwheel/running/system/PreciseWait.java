package memwheel.running.system;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import memwheel.running.gaze.Clock;

/** Waits for a moment on any timer: it sleeps for as long as a sleep can be trusted, and spins for the rest. */
public final class PreciseWait {

    private static final long PROBE_NANOS = 250_000;
    private static final int PROBES = 7;

    private final Clock clock;
    private final LongConsumer sleep;
    private final long oversleepNanos;

    public PreciseWait(Clock clock) {
        this(clock, LockSupport::parkNanos);
    }

    /** The timer is measured, since a system may agree to a fine one and then not give it. */
    PreciseWait(Clock clock, LongConsumer sleep) {
        this.clock = clock;
        this.sleep = sleep;
        long[] late = new long[PROBES];
        for (int i = 0; i < PROBES; i++) {
            long due = clock.nanos() + PROBE_NANOS;
            sleep.accept(PROBE_NANOS);
            late[i] = Math.max(0, clock.nanos() - due);
        }
        Arrays.sort(late);
        oversleepNanos = late[PROBES / 2];
    }

    /** How late a short sleep ends, as a median. */
    public long oversleepNanos() {
        return oversleepNanos;
    }

    public void until(long nanos) {
        long marginNanos = 2 * oversleepNanos;
        for (long left = nanos - clock.nanos(); left > 0; left = nanos - clock.nanos()) {
            if (left > marginNanos) {
                sleep.accept(left - marginNanos);
            } else {
                Thread.onSpinWait();
            }
        }
    }
}
