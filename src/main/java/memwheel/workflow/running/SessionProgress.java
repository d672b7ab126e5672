package memwheel.workflow.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.gaze.Tracker;
import memwheel.running.session.Session;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.steps.SessionListener;
import memwheel.workflow.Feedback;
import memwheel.workflow.live.SessionTally;

/** Tells the experimenter, after each attempt, how far the session is and how well the participant is doing. */
final class SessionProgress implements SessionListener {
    private final Feedback feedback;
    private final int blocks;
    private final UnaryOperator<String> key;
    private final SessionTally tally;

    private SessionProgress(Session.Plan plan, UnaryOperator<String> key, Feedback feedback) {
        this.key = key;
        this.feedback = feedback;
        blocks = plan.experiment().blocks().count();
        tally = new SessionTally(plan.earlier());
    }

    static SessionProgress start(Session.Plan plan, Tracker.Gaze gaze, Feedback feedback) {
        // A key that the participant uses takes Ctrl.
        UnaryOperator<String> key =
                letter -> (plan.experiment().buttons().contains(Button.named(letter)) ? "Ctrl+" : "")
                        + letter.toUpperCase(Locale.ROOT);
        feedback.status("Keys in the window: Esc ends, " + key.apply("p") + " pauses, " + key.apply("s")
                + " skips a break" + (gaze == Tracker.Gaze.PARTICIPANT ? ", " + key.apply("c") + " recalibrates" : "")
                + (gaze == Tracker.Gaze.POINTER && key.apply("b").equals("B") ? ", B blinks" : "") + ".");

        return new SessionProgress(plan, key, feedback);
    }

    @Override
    public void awaitsExperimenter(String rule) {
        feedback.status("The session is waiting for you (" + rule + "). In its window, " + key.apply("s")
                + " goes on, and " + key.apply("c") + " recalibrates first.");
    }

    @Override
    public void attemptEnded(Attempt attempt, Schedule schedule) {
        tally.count(attempt);
        String place = attempt.practice()
                ? "practice " + attempt.trial()
                : "block " + attempt.block() + "/" + blocks + ", " + schedule.completed() + "/" + schedule.length()
                        + " done";
        List<String> parts =
                new ArrayList<>(List.of(place, attempt.outcome().label().replace('_', ' ')));
        if (!tally.features().isEmpty()) {
            parts.add(tally.features().stream()
                    .map(feature -> feature.label() + " " + tally.meanErrorDegrees(feature) + " deg")
                    .collect(Collectors.joining(", ", "mean error: ", "")));
        }
        tally.percentCorrect().ifPresent(percent -> parts.add(percent + "% correct"));
        int repeated =
                tally.repeated().values().stream().mapToInt(Integer::intValue).sum();
        parts.add(repeated + " repeated, " + tally.withDroppedFrames() + " with dropped frames");
        feedback.status(String.join(" | ", parts));
        attempt.events().stream()
                .filter(event -> event.kind().equals("schedule"))
                .forEach(event -> feedback.designWarning(event.text()));
        if (attempt.practice() && schedule.atStartOfBlock() && schedule.practiceFailed()) {
            feedback.designWarning(
                    "the practice had " + Math.round(100 * schedule.lastShareCorrect()) + "% correct, which is too few"
                            + (!schedule.isFinished() && schedule.next().practice()
                                    ? ", so it comes again"
                                    : "; it has come as often as it may, so the session goes on"));
        }
    }
}
