package memwheel.analysis.measures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import memwheel.files.Wording;
import memwheel.study.FitUnit;
import memwheel.trials.Feature;
import memwheel.trials.Labels;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;

/**
 * What trials or fits have in common across participants.
 *
 * @param factors the levels of the grouping columns and, where it is one size, of {@code set_size}; none is empty
 */
public record FactorLevels(Labels factors, List<Feature> features) implements Comparable<FactorLevels> {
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

    /** The named levels that are not empty. */
    public static Labels filled(List<String> names, UnaryOperator<String> level) {
        List<String> kept = new ArrayList<>();
        List<String> levels = new ArrayList<>();
        for (String name : names) {
            if (!level.apply(name).isEmpty()) {
                kept.add(name);
                levels.add(level.apply(name));
            }
        }
        return new Labels(kept, levels);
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

    /** Whether these are all or some of the other's trials and reports. */
    public boolean isWithin(FactorLevels other) {
        return other.features.containsAll(features)
                && other.factors.names().stream()
                        .allMatch(name -> other.factors.get(name).equals(factors.get(name)));
    }

    /** Memory before perception, two reports before one, and then by feature and level. */
    @Override
    public int compareTo(FactorLevels other) {
        boolean sameKind = features.equals(other.features)
                && factors.names().equals(other.factors.names())
                && isPerception() == other.isPerception();
        int order = sameKind ? 0 : BY_KIND.compare(this, other);
        for (int i = 0; order == 0 && i < factors.values().size(); i++) {
            String level = factors.values().get(i);
            String otherLevel = other.factors.values().get(i);
            order = level.equals(otherLevel) ? 0 : Wording.NATURAL_ORDER.compare(level, otherLevel);
        }
        return order;
    }

    /** Written out, since a record's own methods take longer to start than a short fit can spare. */
    @Override
    public boolean equals(Object other) {
        return other instanceof FactorLevels that && factors.equals(that.factors) && features.equals(that.features);
    }

    @Override
    public int hashCode() {
        return 31 * factors.hashCode() + features.hashCode();
    }
}
