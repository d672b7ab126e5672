package memwheel.running.session.steps;

import java.util.List;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.gaze.GazeSample;
import memwheel.running.scene.Scene;
import memwheel.running.session.records.Attempt;

/** Follows a session: the terminal does, and so does a simulated participant. */
public interface SessionListener {
    /** A screen of text is about to wait for a key. */
    default void screenBegins(String text) {}

    default void trialBegins(PlannedTrial trial) {}

    /** Called just before a phase's first flip, so it must neither block nor allocate. */
    default void phaseBegins(int index) {}

    /** Called after each frame of a phase, with the latest gaze, so it must neither block nor allocate. */
    default void frameShown(Scene scene, GazeSample gaze) {}

    /** What it has for the journal's line about the attempt that is ending. */
    default List<Attempt.Event> takeEvents() {
        return List.of();
    }

    /** An attempt has been saved. */
    default void attemptEnded(Attempt attempt, Schedule schedule) {}
}
