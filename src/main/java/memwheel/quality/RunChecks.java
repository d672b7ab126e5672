package memwheel.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.QualityCheck;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;
import memwheel.running.session.records.Attempt;
import memwheel.trials.Partition;

/** The checks of how a session ran: aborts, tracking, frames, and how long and how far it went. */
final class RunChecks {
    private static final Set<Attempt.Outcome> ABORTS = Set.of(
            Attempt.Outcome.FIXATION_BROKEN,
            Attempt.Outcome.BLINKED,
            Attempt.Outcome.GAZE_UNKNOWN,
            Attempt.Outcome.TOO_SLOW);

    private RunChecks() {}

    static List<Observation> of(StoredSession session, Optional<Experiment> experiment, Optional<GazeSummary> gaze) {
        List<Observation> found = new ArrayList<>(
                List.of(aborts(session), droppedFrames(session), duration(session), missing(session, experiment)));
        gaze.ifPresent(summary -> {
            found.add(new Observation(
                    QualityCheck.TRACKING_LOSS,
                    summary.lostShare(),
                    "The tracker had no eye in " + QualityCheck.TRACKING_LOSS.text(summary.lostShare())
                            + " of its samples.",
                    "Check the camera's focus and thresholds, and look for reflections from glasses."));
            summary.driftDva()
                    .ifPresent(dva -> found.add(new Observation(
                            QualityCheck.DRIFT,
                            dva,
                            "At its worst, gaze sat " + QualityCheck.DRIFT.text(dva) + " from the fixation point.",
                            "Check the chin rest, and recalibrate at the breaks.")));
        });
        return found;
    }

    private static Observation aborts(StoredSession session) {
        Map<Attempt.Outcome, Long> counts = new TreeMap<>(session.aborts());
        counts.keySet().retainAll(ABORTS);
        long aborted = counts.values().stream().mapToLong(Long::longValue).sum();
        long attempts = aborted + session.completed();
        return new Observation(
                QualityCheck.ABORTS,
                "",
                (double) aborted / Math.max(1, attempts),
                aborted + " of " + Wording.count(attempts, "attempt") + (aborted == 1 ? " was" : " were") + " aborted"
                        + (aborted == 0
                                ? "."
                                : counts.entrySet().stream()
                                        .map(count -> count.getValue() + " " + Wording.words(count.getKey()))
                                        .collect(Collectors.joining(", ", " (", ")."))),
                2 * counts.getOrDefault(Attempt.Outcome.TOO_SLOW, 0L) > aborted
                        ? "Remind the participant of the time limit."
                        : "Recalibrate, and remind the participant to keep their eyes still and to blink between trials.",
                attempts >= ChanceTest.FEWEST_ANSWERS);
    }

    private static Observation droppedFrames(StoredSession session) {
        long spoilt = session.attempts().stream()
                .filter(attempt -> attempt.counts() && attempt.droppedFrames() > 0)
                .count();
        return new Observation(
                QualityCheck.DROPPED_FRAMES,
                (double) spoilt / Math.max(1, session.completed()),
                spoilt + " of " + Wording.count(session.completed(), "trial") + " dropped a frame in a timed phase.",
                "Close other programs, and test the rig before the next session. The column dropped_frames marks the trials.");
    }

    /** From the first attempt of a run to its last, breaks included. */
    private static Observation duration(StoredSession session) {
        double minutes = Partition.of(session.attempts(), Attempt::run).values().stream()
                .mapToDouble(
                        run -> (run.get(run.size() - 1).endNanos() - run.get(0).startNanos()) / 60e9)
                .max()
                .orElse(0);
        return new Observation(
                QualityCheck.DURATION,
                minutes,
                (session.header().runs().size() > 1 ? "The longest sitting" : "The session") + " took "
                        + QualityCheck.DURATION.text(minutes) + ".",
                "Note what held it up, or split the experiment over two visits.");
    }

    private static Observation missing(StoredSession session, Optional<Experiment> experiment) {
        long done = session.completed();
        if (session.finished()) {
            return new Observation(QualityCheck.MISSING_TRIALS, 0, "It ran to its end.", "");
        }
        long planned = Math.max(
                done + 1,
                experiment.map(design -> planned(design, session.header())).orElse(0));
        return new Observation(
                QualityCheck.MISSING_TRIALS,
                1 - (double) done / planned,
                "It stopped after " + Wording.count(done, "trial") + (experiment.isPresent() ? " of " + planned : "")
                        + ".",
                "Carry on with 'memwheel resume'.");
    }

    /** The trials of someone who is never wrong. */
    private static int planned(Experiment experiment, SessionHeader header) {
        Schedule schedule =
                new Schedule(experiment, header.seed(), header.options().trials());
        while (!schedule.isFinished()) {
            schedule.next();
            schedule.complete(true);
        }
        return schedule.completed();
    }
}
