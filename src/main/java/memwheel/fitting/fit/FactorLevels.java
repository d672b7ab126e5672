package memwheel.fitting.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.plan.FitUnit;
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

    public static FactorLevels of(FitUnit unit) {
        return new FactorLevels(unit.factors().only(any -> true), unit.features());
    }

    /** A hierarchical fit to one participant has nothing in common with another's, and so is a condition of its own. */
    public static FactorLevels of(Fit fit) {
        return of(fit.unit())
                .in(fit.job().isHierarchical() && !fit.id().isEmpty() ? Labels.NONE.with("id", fit.id()) : Labels.NONE);
    }

    /** With those of a cell too. The set size stays last, so that a cell is the same condition as a fit apart would be. */
    public FactorLevels in(Labels cell) {
        Labels all = factors.withAll(cell);
        return new FactorLevels(all.only(name -> !name.equals(SET_SIZE)).withAll(all.only(SET_SIZE::equals)), features);
    }

    public static FactorLevels of(ReportTrial trial, Labels groups) {
        String last = trial.task() == Task.MEMORY ? SET_SIZE : TASK;
        return new FactorLevels(groups.only(any -> true).with(last, trial.value(last)), trial.reported());
    }

    public static FactorLevels of(ChoiceTrial trial, Labels groups) {
        Labels factors = groups.only(any -> true).with(TASK, trial.value(TASK));
        return new FactorLevels(factors.with(SET_SIZE, trial.value(SET_SIZE)), List.of());
    }

    /** The levels of one feature under these factors. */
    public static Labels of(Labels factors, Feature feature) {
        return new FactorLevels(factors, List.of(feature)).levels();
    }

    /** Fits by their condition, in order. */
    public static Map<FactorLevels, List<Fit>> sort(List<Fit> fits) {
        return Partition.sorted(
                fits,
                fit -> of(fit.unit()),
                comparator(fits.isEmpty() ? LevelOrder.NONE : fits.get(0).unit().order()));
    }

    /** The named levels that are not empty. */
    public static Labels filled(List<String> names, UnaryOperator<String> level) {
        return Labels.of(names, level).only(any -> true);
    }

    /** The levels that some conditions of the same features have in common. */
    static FactorLevels shared(List<FactorLevels> all) {
        FactorLevels first = all.get(0);
        return new FactorLevels(
                filled(
                        first.factors.names(),
                        name -> all.stream()
                                .map(one -> one.factors.get(name))
                                .reduce((a, b) -> a.equals(b) ? a : "")
                                .orElseThrow()),
                first.features);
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
        return Comparator.comparing(FactorLevels::isPerception)
                .thenComparingInt(condition -> -condition.features.size())
                .thenComparing(FactorLevels::featureLabel, (one, other) -> order.compare(FEATURE, one, other))
                .thenComparingInt(condition -> condition.factors.names().size())
                .thenComparing(condition -> condition.factors.names().toString())
                .thenComparing(FactorLevels::factors, order::compare);
    }
}
