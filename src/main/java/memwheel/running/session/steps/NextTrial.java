package memwheel.running.session.steps;

import java.util.List;
import java.util.Objects;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.scene.Mark;
import org.jspecify.annotations.Nullable;

/** Where a session stands before an attempt, with that attempt ready to run. */
public final class NextTrial {
    final @Nullable TrialRunner runner;
    final String blockName;

    private Schedule schedule;
    private int points;

    NextTrial(Schedule schedule, int points, @Nullable TrialRunner runner) {
        this.schedule = schedule;
        this.points = points;
        this.runner = runner;
        blockName = runner == null ? "" : Integer.toString(runner.trial.plan.block());
    }

    /** It is not to be changed. */
    public Schedule schedule() {
        return schedule;
    }

    /** Those earned so far. */
    public int points() {
        return points;
    }

    /** It was prepared before the last attempt's answers were known. */
    void settle(Schedule known, int total) {
        schedule = known;
        points = total;
    }

    public List<Mark> scenery() {
        return runner().trial.scenery;
    }

    /** Whether the schedule is finished, or the session was ended. */
    public boolean isAbsent() {
        return runner == null;
    }

    TrialRunner runner() {
        return Objects.requireNonNull(runner);
    }

    public PlannedTrial plan() {
        return runner().trial.plan;
    }
}
