package memwheel.running.experiment.forms;

/** The numbers that change as a trial runs, which a stimulus can follow. Reading them allocates nothing. */
public interface Readings {
    /** A whole number, from 0, that a text can show. */
    enum Count {
        /** The points for the last answer. */
        POINTS,
        /** Those for the answers before it on this trial. */
        EARLIER_POINTS,
        /** The rows that have been correct so far. */
        CORRECT,
        /** The size of the last report's error, in degrees of its feature. */
        ERROR
    }

    int count(Count count);

    /** What is being rated: a share of a slider, or the angle on the screen by which an arc reaches to each side. */
    double rating();

    /** How long the phase will have lasted when the frame that is being drawn appears. */
    double seconds();
}
