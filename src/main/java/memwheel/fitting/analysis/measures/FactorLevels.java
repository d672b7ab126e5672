package memwheel.fitting.analysis.measures;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import memwheel.files.Wording;
import memwheel.fitting.fit.FitUnit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;

/**
 * What trials or fits have in common across participants.
 *
 * @param factors the levels of the grouping columns and, where it is one size, of {@code set_size}; none is empty
 */
public record FactorLevels(Labels factors, List<Feature> features) {
    public static final String SET_SIZE = "set_size";
    public static final String TASK = "task";
    public static final String FEATURE = "feature";

    private static final Comparator<FactorLevels> BY_KIND = Comparator.comparing(FactorLevels::isPerception)
            .thenComparingInt(condition -> -condition.features.size())
            .thenComparing(FactorLevels::featureLabel)
            .thenComparingInt(condition -> condition.factors.names().size())
            .thenComparing(condition -> condition.factors.names().toString());

    public static FactorLevels of(FitUnit unit) {
        Labels factors = filled(unit.groups().names(), unit.groups()::get);
        return new FactorLevels(
                unit.setSize().isPresent()
                        ? factors.with(SET_SIZE, Integer.toString(unit.setSize().getAsInt()))
                        : factors,
                unit.features());
    }

    static FactorLevels of(ReportTrial trial, Labels groups) {
        String last = trial.task() == Task.MEMORY ? SET_SIZE : TASK;
        return new FactorLevels(filled(groups.names(), groups::get).with(last, trial.value(last)), trial.reported());
    }

    static FactorLevels of(ChoiceTrial trial, Labels groups) {
        Labels factors = filled(groups.names(), groups::get).with(TASK, trial.value(TASK));
        return new FactorLevels(factors.with(SET_SIZE, trial.value(SET_SIZE)), List.of());
    }

    /** The levels of one feature under these factors. */
    public static Labels of(Labels factors, Feature feature) {
        return new FactorLevels(factors, List.of(feature)).levels();
    }

    /** Outcomes by their condition, in order. */
    public static <T extends Outcome> Map<FactorLevels, List<T>> sort(List<T> outcomes) {
        return Partition.sorted(
                outcomes,
                outcome -> of(outcome.unit()),
                comparator(
                        outcomes.isEmpty()
                                ? LevelOrder.NONE
                                : outcomes.get(0).unit().order()));
    }

    /** The named levels that are not empty. */
    public static Labels filled(List<String> names, UnaryOperator<String> level) {
        List<String> kept =
                names.stream().filter(name -> !level.apply(name).isEmpty()).toList();
        return new Labels(kept, kept.stream().map(level).toList());
    }

    /** Whether two sets of levels agree on every factor that both have. */
    public static boolean agree(Labels one, Labels other) {
        return one.names().stream()
                .allMatch(name -> other.get(name).isEmpty() || other.get(name).equals(one.get(name)));
    }

    public boolean isPerception() {
        return factors.get(TASK).equals(Task.PERCEPTION.label());
    }

    /** As in the result files: empty when unnamed, and like {@code color+location} for two reports. */
    public String featureLabel() {
        return Feature.label(features);
    }

    /** The factors, with the feature as one more. */
    public Labels levels() {
        return featureLabel().isEmpty() ? factors : factors.with(FEATURE, featureLabel());
    }

    /** The features alone, with the experiment and the kind of session where the fits were split by them. */
    public FactorLevels source() {
        return new FactorLevels(filled(List.of("experiment", "session_kind"), factors::get), features);
    }

    /** Whether these are all or some of the other's trials and reports. */
    public boolean isWithin(FactorLevels other) {
        return other.features.containsAll(features)
                && other.factors.names().stream()
                        .allMatch(name -> other.factors.get(name).equals(factors.get(name)));
    }

    /** Memory before perception, two reports before one, and then by feature and level. */
    public static Comparator<FactorLevels> comparator(LevelOrder order) {
        return BY_KIND.thenComparing((one, other) -> one.factors.names().stream()
                .mapToInt(name -> Comparator.<String>comparingInt(level -> order.rank(name, level))
                        .thenComparing(Wording.NATURAL_ORDER)
                        .compare(one.factors.get(name), other.factors.get(name)))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0));
    }
}
