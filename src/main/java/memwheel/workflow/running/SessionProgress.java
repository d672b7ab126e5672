package memwheel.workflow.running;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import memwheel.experiment.responses.Button;
import memwheel.experiment.schedule.Schedule;
import memwheel.gaze.Tracker;
import memwheel.session.Session;
import memwheel.session.records.Attempt;
import memwheel.session.records.AttemptRows;
import memwheel.session.steps.SessionListener;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.TrialTable;
import memwheel.workflow.Feedback;

/** Tells the experimenter, after each attempt, how far the session is and how well the participant is doing. */
final class SessionProgress implements SessionListener {
    private final Feedback feedback;
    private final int blocks;
    private final Map<Feature, DoubleSummaryStatistics> errorDegrees = new EnumMap<>(Feature.class);
    private final DoubleSummaryStatistics correct = new DoubleSummaryStatistics();
    private int repeated;
    private int withDroppedFrames;

    private SessionProgress(Feedback feedback, int blocks) {
        this.feedback = feedback;
        this.blocks = blocks;
    }

    static SessionProgress start(Session.Plan plan, Tracker.Gaze gaze, Feedback feedback) {
        // A key that the participant uses takes Ctrl.
        UnaryOperator<String> key =
                letter -> (plan.experiment().buttons().contains(Button.named(letter)) ? "Ctrl+" : "")
                        + letter.toUpperCase(Locale.ROOT);
        feedback.status("Keys in the window: Esc ends, " + key.apply("p") + " pauses, " + key.apply("s")
                + " skips a break" + (gaze == Tracker.Gaze.PARTICIPANT ? ", " + key.apply("c") + " recalibrates" : "")
                + (gaze == Tracker.Gaze.POINTER && key.apply("b").equals("B") ? ", B blinks" : "") + ".");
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
        if (correct.getCount() > 0) {
            parts.add(Math.round(100 * correct.getAverage()) + "% correct");
        }
        parts.add(repeated + " repeated, " + withDroppedFrames + " with dropped frames");
        feedback.status(String.join(" | ", parts));
        if (attempt.practice() && schedule.atStartOfBlock() && schedule.practiceFailed()) {
            feedback.warning(
                    "the practice had " + Math.round(100 * schedule.lastShareCorrect()) + "% correct, which is too few"
                            + (!schedule.isFinished() && schedule.next().practice()
                                    ? ", so it comes again"
                                    : "; it has come as often as it may, so the session goes on"));
        }
    }

    private void count(Attempt attempt) {
        if (!attempt.counts()) {
            repeated += attempt.practice() || !attempt.outcome().isRepeated() ? 0 : 1;
            return;
        }
        withDroppedFrames += attempt.droppedFrames() > 0 ? 1 : 0;
        attempt.correct().ifPresent(right -> correct.accept(right ? 1 : 0));
        for (ReportTrial trial :
                TrialTable.of(AttemptRows.of(attempt, "", Labels.NONE)).reportTrials()) {
            for (Feature feature : trial.reported()) {
                // In the degrees that the participant sees, of which orientation has only 180.
                double degrees = Math.toDegrees(Math.abs(trial.error(feature))) * feature.circleDegrees() / 360;
                errorDegrees
                        .computeIfAbsent(feature, f -> new DoubleSummaryStatistics())
                        .accept(degrees);
            }
        }
    }
}
