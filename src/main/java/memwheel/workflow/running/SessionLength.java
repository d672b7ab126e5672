package memwheel.workflow.running;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.schedule.Schedule;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.rig.Screen;

/** How long a session takes a participant who is never wrong, never looks away and takes no break. */
final class SessionLength {
    /** What is allowed for the parts of a trial that the participant times. */
    static final double REPORT_SECONDS = 2;

    static final double CHOICE_SECONDS = 3;
    private static final double MOVEMENT_SECONDS = 0.6;
    private static final double SACCADE_SECONDS = 0.4;

    /** Nobody sits for longer, so a file that asks for it most likely has a slip. */
    private static final double LONGEST_HOURS = 4;

    /** A longer schedule is judged by this many of its trials. */
    private static final int MOST_FOLLOWED = 20_000;

    private final Experiment experiment;
    private final Screen screen;
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private double seconds;
    private int blocks;

    private SessionLength(Experiment experiment, Screen screen) {
        this.experiment = experiment;
        this.screen = screen;
    }

    static SessionLength of(Experiment experiment, Screen screen, OptionalInt trialLimit) {
        SessionLength length = new SessionLength(experiment, screen);
        length.follow(new Schedule(experiment, 1, trialLimit));
        return length;
    }

    private void follow(Schedule schedule) {
        experiment.conditions().forEach(condition -> counts.put(condition.describe(), 0L));
        for (; !schedule.isFinished() && schedule.completed() < MOST_FOLLOWED; schedule.complete(true)) {
            PlannedTrial trial = schedule.next();
            counts.merge(trial.condition().describe(), trial.practice() ? 0L : 1L, Long::sum);
            seconds += trial.condition().phases().stream()
                    .mapToDouble(phase -> seconds(phase.ending()))
                    .sum();
            blocks = trial.block();
        }
        if (!schedule.isFinished()) {
            double times = (double) schedule.length() / MOST_FOLLOWED;
            counts.replaceAll((condition, count) -> Math.round(count * times));
            seconds *= times;
            blocks = experiment.blocks().count();
        }
    }

    /** The trials of each condition, practice apart. */
    Map<String, Long> counts() {
        return counts;
    }

    long trials() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    int blocks() {
        return blocks;
    }

    long minutes() {
        return Math.round(Math.ceil(seconds / 60));
    }

    Optional<String> warning() {
        Phase longest = experiment.conditions().stream()
                .flatMap(condition -> condition.phases().stream())
                .max(Comparator.comparingDouble(phase -> seconds(phase.ending())))
                .orElseThrow();
        double longestSeconds = seconds(longest.ending());
        return Optional.of("this session would take " + Decimals.rounded(seconds / 3600, 1) + " hours, with "
                        + Wording.count(trials(), "trial")
                        + " whose longest phase, '" + longest.name() + "', lasts " + Decimals.rounded(longestSeconds, 1)
                        + " s; check the units of the durations, and the counts under 'blocks'")
                .filter(text -> seconds > 3600 * LONGEST_HOURS);
    }

    private double seconds(PhaseEnd ending) {
        double span = ending.span().map(given -> given.meanSeconds(screen)).orElse(0.0);
        if (ending instanceof PhaseEnd.After) {
            return span;
        } else if (ending instanceof PhaseEnd.Fixation) {
            return Math.max(span, experiment.fixation().holdSeconds());
        } else if (ending instanceof PhaseEnd.Movement) {
            return Math.max(span, MOVEMENT_SECONDS);
        } else if (ending instanceof PhaseEnd.Report report) {
            return report.dwellSeconds().isPresent() ? SACCADE_SECONDS : REPORT_SECONDS;
        }
        return CHOICE_SECONDS;
    }
}
