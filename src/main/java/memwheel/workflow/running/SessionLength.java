package memwheel.workflow.running;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.items.ValuePool;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.rig.Screen;

/** How long a session takes a participant who is never wrong, never looks away and takes no break. */
public final class SessionLength {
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
    private Map<ValuePool, Integer> dealt = Map.of();
    private double seconds;
    private int blocks;

    private SessionLength(Experiment experiment, Screen screen) {
        this.experiment = experiment;
        this.screen = screen;
    }

    public static SessionLength of(Experiment experiment, Screen screen, OptionalInt trialLimit) {
        SessionLength length = new SessionLength(experiment, screen);
        length.follow(new Schedule(experiment, 1, trialLimit));
        return length;
    }

    private void follow(Schedule schedule) {
        experiment.conditions().forEach(condition -> counts.put(nameOf(condition), 0L));
        while (!schedule.isFinished() && schedule.completed() < MOST_FOLLOWED) {
            PlannedTrial trial = schedule.next();
            if (!trial.practice()) {
                counts.merge(nameOf(schedule.cell()), 1L, Long::sum);
            }
            dealt = trial.drawn().dealt();
            Respondent respondent = Respondent.PERFECT.taking(
                    (any, phase) -> seconds(trial.phase(phase).ending()));
            Scoresheet sheet = Scoresheet.filled(trial, respondent, (any, phase) -> {
                double taken = seconds(trial.phase(phase).ending());
                seconds += taken;
                return taken;
            });
            blocks = trial.block();
            schedule.complete(true, sheet.facts().answers());
        }
        if (!schedule.isFinished()) {
            double times = (double) schedule.length() / MOST_FOLLOWED;
            counts.replaceAll((condition, count) -> Math.round(count * times));
            seconds *= times;
            blocks = experiment.blocks().count();
        }
    }

    private static String nameOf(Condition cell) {
        return cell.levels().get(Factors.TABLE_ROW).isEmpty() ? cell.describe() : "from the table";
    }

    /** The trials of each condition, practice apart. */
    Map<String, Long> counts() {
        return counts;
    }

    public long trials() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    int blocks() {
        return blocks;
    }

    public double seconds() {
        return seconds;
    }

    long minutes() {
        return Math.round(Math.ceil(seconds / 60));
    }

    List<String> warnings() {
        return Stream.concat(
                        tooLong().stream(),
                        dealt.entrySet().stream()
                                .filter(pool ->
                                        pool.getValue() > pool.getKey().values().size())
                                .map(pool -> "a session needs " + pool.getValue()
                                        + " pictures or symbols that come only once, and there are "
                                        + pool.getKey().values().size()
                                        + ", so some will come again; add more, or say 'once: false'"))
                .toList();
    }

    private Optional<String> tooLong() {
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
        if (ending instanceof PhaseEnd.After || (ending instanceof PhaseEnd.Answer answer && answer.lasts())) {
            return span;
        } else if (ending instanceof PhaseEnd.Fixation) {
            return Math.max(span, experiment.fixation().holdSeconds());
        } else if (ending instanceof PhaseEnd.Answer answer) {
            double usual = answer.prompt().device() instanceof Device.Gaze
                    ? SACCADE_SECONDS
                    : answer.prompt().device() instanceof Device.Buttons ? CHOICE_SECONDS : REPORT_SECONDS;
            return span > 0 ? Math.min(span, usual) : usual;
        }
        return Math.max(span, MOVEMENT_SECONDS);
    }
}
