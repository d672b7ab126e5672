package memwheel.running.session.records;

import java.io.IOException;

/** Where a session's data go. It is called between trials only. */
public interface Recorder {
    /** Saves an attempt. A failure may be thrown only by a later call. */
    void save(Attempt attempt) throws IOException;

    /** Takes what these logs hold, which are then emptied. */
    void save(SampleLog flips, SampleLog gaze) throws IOException;

    /** Whether it is so far behind that the next trial should wait. */
    default boolean isBehind() {
        return false;
    }

    /** Returns once all that it was given is safe on disk. */
    default void finish() throws IOException {}
}
