package memwheel.running.gaze;

/** The one clock on which flips, gaze and responses are stamped. It counts from the start of the session. */
public interface Clock {
    long nanos();

    /** Real time, reading {@code startNanos} now. */
    static Clock startingAt(long startNanos) {
        long origin = System.nanoTime() - startNanos;
        return () -> System.nanoTime() - origin;
    }
}
