package memwheel.running.gaze;

import java.util.Optional;

/**
 * An eye tracker, in the shape of the EyeLink. {@link #poll}, {@link #message}, {@link #isHalted} and {@link #fault} are called during trials, and neither block nor allocate. The others are called between trials, and throw {@link DeviceException}.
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

    /** What is to become of a trial whose recording was halted at the tracker. */
    enum Ruling {
        REPEAT,
        SKIP,
        END_SESSION
    }

    /** The description of a simulated participant's own eyes. */
    String SIMULATED = "simulated eyes";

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

    /** The eye that was followed since this was last asked, {@code left}, {@code right} or {@code both}, if the tracker says. */
    default Optional<String> eye() {
        return Optional.empty();
    }

    /** Queues a line for the tracker's own file, dated to when its event happened. */
    default void message(String text, long atNanos) {}

    /** Queues a line for its operator's screen, as {@link #message} does. */
    default void showStatus(String text) {}

    /** Whether the recording was halted at the tracker, so that the trial must stop and {@link #awaitRuling} be called. */
    default boolean isHalted() {
        return false;
    }

    /** Waits for the tracker's operator, who may set it up meanwhile. If the session is to end, {@link #fault} says why. */
    default Ruling awaitRuling(SetupScreen screen) {
        return Ruling.REPEAT;
    }

    /** Why the tracker can give no more samples, once that is so. */
    default Optional<String> fault() {
        return Optional.empty();
    }

    /** Disconnects, after fetching whatever the tracker has stored. */
    @Override
    default void close() {}
}
