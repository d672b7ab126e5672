package memwheel.running.session.steps;

import java.util.List;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.gaze.GazeSample;
import memwheel.running.scene.Scene;
import memwheel.running.session.records.Attempt;

/** Follows a session: the terminal does, and so does a simulated participant. */
public interface SessionListener {
    /** A screen of text is about to wait for a key. */
    default void screenBegins(String text) {}

    /** The session is waiting for this key before a block. */
    default void awaits(Button key) {}

    /** A rule has paused the session until the experimenter goes on. */
    default void awaitsExperimenter(String rule) {}

    /**
     * Gets ready for a trial that may come next, off the render thread. If it does come, what is returned is run just before its
     * first flip, and must neither block nor allocate.
     */
    default Runnable prepare(PlannedTrial trial) {
        return () -> {};
    }

    /** A trial has begun. This is called off the render thread, as are the last two here. */
    default void trialBegan(PlannedTrial trial) {}

    /** Called just before a phase's first flip, so it must neither block nor allocate. */
    default void phaseBegins(int index) {}

    /** Called after each frame of a phase, with the latest gaze, so it must neither block nor allocate. */
    default void frameShown(Scene scene, GazeSample gaze) {}

    /** The trial's phases are over. It must neither block nor allocate. */
    default void phasesEnded() {}

    /** What it has for the journal's line about the attempt that is ending. */
    default List<Attempt.Event> takeEvents() {
        return List.of();
    }

    /** An attempt has been saved. */
    default void attemptEnded(Attempt attempt, Schedule schedule) {}
}
