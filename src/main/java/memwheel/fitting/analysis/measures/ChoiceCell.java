package memwheel.fitting.analysis.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.plan.Conditions;
import memwheel.fitting.statistics.Mean;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.DiscreteReport.Outcome;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/** One participant's choices in one task, set size and condition, and their model-free measures. */
public record ChoiceCell(String id, FactorLevels condition, List<ChoiceTrial> trials) {
    public static final List<Measure> MEASURES = List.of(
            Measure.SHARE_CORRECT,
            Measure.SHARE_NON_TARGET,
            Measure.SHARE_NOT_SHOWN,
            Measure.CHANCE_CORRECT,
            Measure.CHANCE_NON_TARGET,
            Measure.CHANCE_NOT_SHOWN,
            Measure.NUMBER_CORRECT,
            Measure.MEDIAN_RT,
            Measure.HIT_RATE,
            Measure.FALSE_ALARM_RATE,
            Measure.DPRIME,
            Measure.COWAN_K,
            Measure.PASHLER_K);

    /** The answers that say that a signal was there. */
    private static final Set<String> YES = Set.of("different", "old", "match", "yes", "present");

    /** The cells of a table, by condition and then in the order of the participants. */
    public static List<ChoiceCell> of(TrialTable table, Conditions conditions) {
        List<ChoiceCell> cells = new ArrayList<>();
        Partition.sorted(
                        table.choiceTrials().stream().filter(ChoiceTrial::asks).toList(),
                        trial -> FactorLevels.of(trial, conditions.of().apply(trial)),
                        FactorLevels.comparator(conditions.order()))
                .forEach((condition, all) -> Partition.of(all, Trial::id)
                        .forEach((id, trials) -> cells.add(new ChoiceCell(id, condition, trials))));
        return cells;
    }

    /** One of {@link #MEASURES}; NaN if these trials do not allow it. A trial on which the time ran out is wrong, but no miss. */
    public double number(Measure measure) {
        int setSize = trials.get(0).items().setSize();
        return switch (measure) {
            case SHARE_CORRECT ->
                trials.stream()
                        .flatMap(trial -> trial.correct().stream())
                        .mapToInt(right -> right ? 1 : 0)
                        .average()
                        .orElse(Double.NaN);
            case SHARE_NON_TARGET -> overMenus(report -> report.is(Outcome.NON_TARGET) ? 1 : 0);
            case SHARE_NOT_SHOWN -> overMenus(report -> report.is(Outcome.NOT_SHOWN) ? 1 : 0);
            case CHANCE_CORRECT -> overMenus(report -> report.chance(Outcome.TARGET));
            case CHANCE_NON_TARGET -> overMenus(report -> report.chance(Outcome.NON_TARGET));
            case CHANCE_NOT_SHOWN -> overMenus(report -> report.chance(Outcome.NOT_SHOWN));
            case NUMBER_CORRECT -> numberCorrect();
            case MEDIAN_RT ->
                StatUtils.percentile(
                        trials.stream()
                                .mapToDouble(ChoiceTrial::rtSeconds)
                                .filter(Double::isFinite)
                                .toArray(),
                        50);
            case HIT_RATE -> saidYes(true, 0);
            case FALSE_ALARM_RATE -> saidYes(false, 0);
            case DPRIME -> z(saidYes(true, 0.5)) - z(saidYes(false, 0.5));
            case COWAN_K ->
                trials.get(0).task() == Task.CHANGE_DETECTION
                        ? setSize * (number(Measure.HIT_RATE) - number(Measure.FALSE_ALARM_RATE))
                        : Double.NaN;
            case PASHLER_K -> number(Measure.COWAN_K) / (1 - number(Measure.FALSE_ALARM_RATE));
            default -> Double.NaN;
        };
    }

    private double overMenus(ToDoubleFunction<DiscreteReport> value) {
        return Mean.of(
                        trials,
                        trial -> DiscreteReport.of(trial)
                                .map(value::applyAsDouble)
                                .orElse(Double.NaN))
                .value();
    }

    /** NaN unless some trial has several discrete reports in this cell. */
    private double numberCorrect() {
        int whole = Partition.of(trials, Trial::wholeTrial).size();
        return trials.get(0).task() == Task.DISCRETE && whole < trials.size()
                ? number(Measure.SHARE_CORRECT) * trials.size() / whole
                : Double.NaN;
    }

    /**
     * The share of yes answers with a signal or without, in a task whose two options are a yes and a no.
     *
     * @param added to the count of each answer, which keeps d′ finite (Hautus 1995)
     */
    private double saidYes(boolean signal, double added) {
        List<ChoiceTrial> made = trials.stream()
                .filter(trial -> !trial.choice().isEmpty() && trial.correct().isPresent())
                .toList();
        Set<String> names = Partition.of(made, ChoiceTrial::choice).keySet();
        Task task = trials.get(0).task();
        if (task != Task.CHANGE_DETECTION
                && !(task == Task.CHOICE
                        && names.size() == 2
                        && names.stream().filter(YES::contains).count() == 1)) {
            return Double.NaN;
        }
        List<ChoiceTrial> those = made.stream()
                .filter(trial -> trial.correct().orElseThrow() == (YES.contains(trial.choice()) == signal))
                .toList();
        long yes = those.stream().filter(trial -> YES.contains(trial.choice())).count();
        return those.isEmpty() ? Double.NaN : (yes + added) / (those.size() + 2 * added);
    }

    private static double z(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /** Of a measure, over some cells. */
    public static Mean mean(List<ChoiceCell> cells, Measure measure) {
        return Mean.of(cells, cell -> cell.number(measure));
    }
}
