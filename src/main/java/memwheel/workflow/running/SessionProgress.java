package memwheel.workflow.running;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import memwheel.experiment.schedule.Schedule;
import memwheel.gaze.Tracker;
import memwheel.session.Session;
import memwheel.session.records.Attempt;
import memwheel.session.records.AttemptRow;
import memwheel.session.steps.SessionListener;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.workflow.Feedback;

/** Tells the experimenter, after each attempt, how far the session is and how well the participant is doing. */
final class SessionProgress implements SessionListener {
    private final Feedback feedback;
    private final int blocks;
    private final Map<Feature, DoubleSummaryStatistics> errorDegrees = new EnumMap<>(Feature.class);
    private int repeated;
    private int withDroppedFrames;

    private SessionProgress(Feedback feedback, int blocks) {
        this.feedback = feedback;
        this.blocks = blocks;
    }

    static SessionProgress start(Session.Plan plan, Tracker.Gaze gaze, Feedback feedback) {
        feedback.status("Keys in the window: Esc ends, P pauses, S skips a break"
                + (gaze == Tracker.Gaze.PARTICIPANT ? ", C recalibrates" : "")
                + (gaze == Tracker.Gaze.POINTER ? ", B blinks" : "") + ".");
        SessionProgress progress =
                new SessionProgress(feedback, plan.experiment().blocks().count());
        plan.earlier().forEach(progress::count);
        return progress;
    }

    @Override
    public void attemptEnded(Attempt attempt, Schedule schedule) {
        count(attempt);
        String place = attempt.practice()
                ? "practice " + attempt.trial()
                : "block " + attempt.block() + "/" + blocks + ", " + schedule.completed() + "/" + schedule.length()
                        + " done";
        List<String> parts =
                new ArrayList<>(List.of(place, attempt.outcome().label().replace('_', ' ')));
        if (!errorDegrees.isEmpty()) {
            parts.add(errorDegrees.entrySet().stream()
                    .map(feature -> feature.getKey().label() + " "
                            + Math.round(feature.getValue().getAverage()) + " deg")
                    .collect(Collectors.joining(", ", "mean error: ", "")));
        }
        parts.add(repeated + " repeated, " + withDroppedFrames + " with dropped frames");
        feedback.status(String.join(" | ", parts));
    }

    private void count(Attempt attempt) {
        if (!attempt.counts()) {
            repeated += attempt.practice() || !attempt.outcome().isRepeated() ? 0 : 1;
            return;
        }
        withDroppedFrames += attempt.droppedFrames() > 0 ? 1 : 0;
        if (AttemptRow.of(attempt, "", Labels.NONE) instanceof ReportTrial trial) {
            for (Feature feature : trial.reported()) {
                // In the degrees that the participant sees, of which orientation has only 180.
                double degrees =
                        Math.toDegrees(Math.abs(trial.error(feature))) / (feature == Feature.ORIENTATION ? 2 : 1);
                errorDegrees
                        .computeIfAbsent(feature, f -> new DoubleSummaryStatistics())
                        .accept(degrees);
            }
        }
    }
}
