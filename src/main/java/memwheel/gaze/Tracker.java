package memwheel.gaze;

import java.util.Optional;

/**
 * An eye tracker, in the shape of the EyeLink. {@link #poll}, {@link #message} and {@link #fault} are called during
 * trials, and neither block nor allocate. The others are called between trials, and throw {@link DeviceException}.
 */
public interface Tracker extends AutoCloseable {
    /** No tracker: nothing is gated, and a wait for fixation simply lasts as long as fixation must be held. */
    Tracker NONE = new Tracker() {
        @Override
        public String description() {
            return "none";
        }

        @Override
        public Gaze gaze() {
            return Gaze.ABSENT;
        }

        @Override
        public boolean poll(GazeSample into) {
            return false;
        }
    };

    /** The time of a message that marks no event. */
    long UNDATED = Long.MIN_VALUE;

    /** Whose gaze the samples are. */
    enum Gaze {
        PARTICIPANT,
        /** The pointer's, which is put back on the centre for each trial and shown as a dot. */
        POINTER,
        /** A recording's, which is shown as a dot. */
        RECORDING,
        ABSENT
    }

    String description();

    Gaze gaze();

    /** Takes the oldest sample from the queue; false if there is none. */
    boolean poll(GazeSample into);

    /** Camera set-up, calibration and validation, until the experimenter leaves them. */
    default void setUp(SetupScreen screen) {}

    /** Checks the calibration against a target at the centre. */
    default void checkDrift(SetupScreen screen) {}

    default void startRecording() {}

    default void stopRecording() {}

    /** The eye that the latest recording followed, {@code left} or {@code right}, if the tracker says. */
    default Optional<String> eye() {
        return Optional.empty();
    }

    /** Queues a line for the tracker's own file, dated to when its event happened. */
    default void message(String text, long atNanos) {}

    /** Why the tracker can give no more samples, once that is so. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    /** Disconnects, after fetching whatever the tracker has stored. */
    @Override
    default void close() {}
}
