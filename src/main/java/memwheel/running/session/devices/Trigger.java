package memwheel.running.session.devices;

import java.util.List;
import java.util.Optional;

/** A line on which event codes go to other equipment. */
public interface Trigger extends AutoCloseable {
    Trigger NONE = code -> {};

    /** The code of an aborted trial. */
    int ABORT = 255;

    /** Queues a code from 1 to 255. It neither blocks nor allocates. */
    void send(int code);

    /** Why codes can no longer be sent, once that is so. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    @Override
    default void close() {}

    /** Sends what is still queued and takes no more. Returns whatever an analysis of the codes should know. */
    default List<String> finish() {
        return List.of();
    }
}
