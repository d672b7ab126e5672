package memwheel.session.steps;

import memwheel.experiment.schedule.Schedule;
import memwheel.experiment.trial.PlannedTrial;
import memwheel.session.records.Attempt;

/** Follows a session: the terminal does, and so does a simulated participant. */
public interface SessionListener {
    /** A screen of text is about to wait for a key. */
    default void screenBegins() {}

    default void trialBegins(PlannedTrial trial) {}

    /** Called just before a phase's first flip, so it must neither block nor allocate. */
    default void phaseBegins(int index) {}

    /** An attempt has been saved. */
    default void attemptEnded(Attempt attempt, Schedule schedule) {}
}
