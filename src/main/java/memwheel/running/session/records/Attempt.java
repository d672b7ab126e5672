package memwheel.running.session.records;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import memwheel.running.experiment.trial.TrialRow;
import memwheel.trials.Feature;
import memwheel.trials.Task;

/**
 * One attempt at a trial, which is one line of the journal. It holds all that the trial table needs, so a session can
 * be tabulated without its experiment file. Times are on the session's clock; angles are radians, orientation doubled.
 *
 * @param run 1, and one more after each resume
 * @param attempt its number; an interrupted attempt is made again, under the same number, in the next run
 * @param block from 1; 0 is the practice
 * @param trial its number among the completed trials, or the number that it would have had
 * @param conditions its level of each factor
 * @param items each feature's values, target first
 * @param itemColors the names of the items' colours, where they come from a palette
 * @param phases those that were shown
 * @param answers in the order in which they were given
 * @param rows of the trial table; none unless it was completed
 * @param correct absent if nothing says what is, or if it was not completed
 * @param facts the answers that the experiment's expressions use, by their names there
 * @param eye the eye that was tracked, if the tracker says
 * @param events what happened to the apparatus since the attempt before, and during this one
 * @param markers over the same time; none in a line of format 1 or 2
 */
public record Attempt(
        int run,
        int attempt,
        int block,
        int trial,
        Outcome outcome,
        Task task,
        int setSize,
        Optional<Feature> cue,
        Map<String, String> conditions,
        Map<Feature, List<Double>> items,
        List<String> itemColors,
        List<Shown> phases,
        List<Answer> answers,
        List<TrialRow> rows,
        Optional<Boolean> correct,
        Map<String, String> facts,
        Optional<Rewarded> reward,
        Optional<String> eye,
        List<Event> events,
        List<Marker> markers,
        long endNanos) {

    /** The kind of event that the experimenter wrote. */
    public static final String NOTE = "note";

    /** How an attempt ended. */
    public enum Outcome {
        COMPLETED,
        FIXATION_BROKEN,
        BLINKED,
        /** The tracker was silent, or lost samples, while gaze was gated. */
        GAZE_UNKNOWN,
        TOO_SLOW,
        /** It was answered, but dropped a frame in an experiment that repeats such trials. */
        DROPPED_FRAMES,
        /** The experimenter paused or recalibrated while fixation was awaited, or had the tracker's host repeat it. */
        PAUSED,
        /** The experimenter had the tracker's host skip it. */
        SKIPPED,
        /** The session ended. */
        INTERRUPTED;

        /** Whether its condition is put back into the block. */
        public boolean isRepeated() {
            return this != COMPLETED && this != SKIPPED && this != INTERRUPTED;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A phase as it was shown.
     *
     * @param turn its turn of a loop, from 1; 0 outside any
     * @param intendedFrames its set length; 0 if an event ends it
     * @param frames the refreshes for which it was on the screen
     * @param droppedFrames those of them on which no new frame was ready, its last included
     */
    public record Shown(
            String name,
            int turn,
            long intendedOnsetNanos,
            long onsetNanos,
            int intendedFrames,
            int frames,
            int droppedFrames) {}

    /**
     * A response.
     *
     * @param feature unnamed unless it is a report
     * @param value the value that was set, or the place of the option or item among those offered, from 0
     * @param wheelRotation the direction on the screen in which the wheel showed the value 0
     * @param promptNanos the time from which the response time counts
     * @param earliestNanos the poll before the one that found it, and so the earliest that it can have been
     */
    public record Answer(
            String phase,
            Feature feature,
            double value,
            Optional<Double> wheelRotation,
            long promptNanos,
            long earliestNanos,
            long nanos) {
        public double rtSeconds() {
            return (nanos - promptNanos) / 1e9;
        }
    }

    /**
     * Something that the experimenter or the apparatus did.
     *
     * @param kind a word to search for, such as {@code validation}
     */
    public record Event(long nanos, String kind, String text) {}

    /** The points that a trial earned, and when they were given. */
    public record Rewarded(int points, long nanos) {}

    public boolean practice() {
        return block == 0;
    }

    /** Whether its rows are in the trial table. */
    public boolean counts() {
        return outcome == Outcome.COMPLETED && !practice();
    }

    public List<String> notes() {
        return events.stream()
                .filter(event -> event.kind().equals(NOTE))
                .map(Event::text)
                .toList();
    }

    public int points() {
        return reward.map(Rewarded::points).orElse(0);
    }

    public long startNanos() {
        return phases.isEmpty() ? endNanos : phases.get(0).onsetNanos();
    }

    /** The frames that were dropped in phases of a set length. */
    public int droppedFrames() {
        return phases.stream()
                .filter(phase -> phase.intendedFrames() > 0)
                .mapToInt(Shown::droppedFrames)
                .sum();
    }
}
