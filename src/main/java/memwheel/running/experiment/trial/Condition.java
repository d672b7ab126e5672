package memwheel.running.experiment.trial;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemSets;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseDuration;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.phases.Reward;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.experiment.variables.Setting;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Task;

/**
 * One cell of the design, and the trial that it runs.
 *
 * @param cue the attribute that picks out the target
 * @param scenery what lies under every phase, and stays between trials
 */
public record Condition(
        Setting setting,
        Task task,
        Optional<Attribute> cue,
        ItemSets items,
        List<Stimulus> scenery,
        List<Phase> phases,
        List<RowPlan> rows,
        Optional<Reward> reward,
        Factors factors) {
    /** Its level of each factor, which become columns of the trial table. */
    public Labels levels() {
        return setting.levels();
    }

    public int setSize() {
        return items.main().size();
    }

    /** The reported features, in the order in which they are asked for. */
    public List<Feature> reported() {
        return phases.stream()
                .flatMap(phase -> phase.asks(Question.Report.class).stream())
                .map(Question.Report::feature)
                .toList();
    }

    /** Those that are reported at all, on a circle or from a menu. */
    public List<Attribute> reportedAttributes() {
        return phases.stream().flatMap(phase -> phase.reports().stream()).toList();
    }

    public Stream<Stimulus> stimuli() {
        return Stream.concat(scenery.stream(), phases.stream().flatMap(phase -> phase.stimuli().stream()));
    }

    /** Whether its trials can be told to be correct or wrong. */
    public boolean isJudged() {
        boolean byPoints = reward.filter(given -> !(given.rule() instanceof Reward.ForCorrect))
                .isPresent();
        return byPoints
                || rows.stream()
                        .flatMap(row -> row.phases().stream())
                        .anyMatch(phase -> hasRightAnswer(phases.get(phase)));
    }

    /** Whether every one of them can, whatever phases are left out. */
    public boolean isAlwaysJudged() {
        return isJudged()
                && rows.stream()
                        .anyMatch(row -> !phases.get(row.phases().get(0)).isConditional());
    }

    public static boolean hasRightAnswer(Phase phase) {
        return phase.asks(Question.class).filter(Question::hasRightAnswer).isPresent();
    }

    /** The latest report at or before a phase, of one feature or of any; if there is none, the first one after. */
    public OptionalInt reportNear(int phase, Optional<Feature> feature) {
        return near(
                phase,
                i -> phases.get(i)
                        .asks(Question.Report.class)
                        .filter(report -> report.feature() == feature.orElse(report.feature()))
                        .isPresent());
    }

    /** The same among the reports from a menu. */
    public OptionalInt menuNear(int phase, Optional<Attribute> attribute) {
        return near(
                phase,
                i -> phases.get(i)
                        .asks(Question.Discrete.class)
                        .filter(report -> report.attribute() == attribute.orElse(report.attribute()))
                        .isPresent());
    }

    private OptionalInt near(int phase, IntPredicate fits) {
        return IntStream.concat(
                        IntStream.rangeClosed(0, phase).map(i -> phase - i), IntStream.range(phase, phases.size()))
                .filter(fits)
                .findFirst();
    }

    /**
     * How much of a phase's response time must pass before it can be answered, since that counts from a cue that awaits
     * movement. A wait that is given in frames is taken as none.
     */
    public double waitSeconds(int phase) {
        return phase > 0 && phases.get(phase - 1).ending() instanceof PhaseEnd.Movement cue
                ? cue.span().map(PhaseDuration::leastSeconds).orElse(0.0)
                : 0;
    }

    /** The most that a count can be. */
    public int most(Readings.Count count) {
        int points = reward.map(Reward::maxPoints).orElse(0);
        return switch (count) {
            case POINTS -> points;
            case EARLIER_POINTS -> points * (rows.size() - 1);
            case CORRECT -> rows.size();
            case ERROR ->
                reported().stream()
                        .mapToInt(feature -> feature.circleDegrees() / 2)
                        .max()
                        .orElse(0);
        };
    }

    /** Whether another condition's trial is the same as this one's in all but its name. */
    public boolean runsLike(Condition other) {
        return equals(other.with(setting));
    }

    /** The same trial, under another setting. */
    public Condition with(Setting other) {
        return new Condition(other, task, cue, items, scenery, phases, rows, reward, factors);
    }

    /** Such as {@code delay short, set_size 3}. A row of a table goes by its number alone. */
    public String describe() {
        List<String> names = levels().names();
        int row = names.indexOf(Factors.TABLE_ROW);
        String levels = names.stream()
                .limit(row < 0 ? names.size() : row + 1)
                .filter(name -> !levels().get(name).isEmpty())
                .map(name -> name + " " + levels().get(name))
                .collect(Collectors.joining(", "));
        return setting.practice() ? ("practice " + levels).strip() : levels.isEmpty() ? "all trials" : levels;
    }

    /** Whether the trial goes on without a phase's response. Unless the file says, it is repeated for one that it cannot do without. */
    public boolean acceptsLate(int phase) {
        PhaseEnd.Answer answer = (PhaseEnd.Answer) phases.get(phase).ending();
        return answer.acceptsLate()
                .orElseGet(() -> RowPlan.isOnTheSide(answer.prompt())
                        || rows.stream().noneMatch(row -> row.phases().contains(phase)));
    }
}
