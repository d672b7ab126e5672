package memwheel.session.records;

import java.io.IOException;

/** Where a session's data go. It is called between trials only. */
public interface Recorder {
    /** Returns once the attempt is safe on disk. */
    void save(Attempt attempt) throws IOException;

    /** Takes what these logs hold, which are then emptied. */
    void save(SampleLog flips, SampleLog gaze) throws IOException;
}
