package memwheel.fitting.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.trials.Labels;

/**
 * One coefficient of a formula, on its parameter's link scale. The estimate has its name.
 *
 * @param group in a hierarchical fit, the participant or other level whose own value it is; none for the population's
 * @param term as in the formula; {@code sd(TERM)} or {@code cor(TERM, TERM)} for what describes how a group's levels differ
 */
public record Coefficient(Labels group, String parameter, String term, Estimate estimate) {
    /** A predictor's fixed unknowns, given the estimate at each place under a name. */
    public static List<Coefficient> ofFixed(LinearPredictor predictor, BiFunction<String, Integer, Estimate> estimate) {
        List<Coefficient> all = new ArrayList<>();
        BiConsumer<String, String> add = (term, name) ->
                all.add(new Coefficient(Labels.NONE, predictor.name(), term, estimate.apply(name, all.size())));
        predictor.columns().forEach(column -> add.accept(column.term().label(), column.name()));
        predictor.dog().map(dog -> "width(" + dog.column() + ")").ifPresent(width -> add.accept(width, width));
        return all;
    }

    /**
     * Its name among the draws, as in {@code b_kappa_cue.valid} or {@code sd_kappa_Intercept}. Other programs would take
     * brackets for an index.
     *
     * @param kind {@code b}, {@code sd} or {@code cor}
     * @param group that of an SD or a correlation, which is named unless it is the participants
     */
    public static String drawName(String kind, String group, String parameter, String coefficient) {
        return kind + "_" + (group.equals(GroupingFactor.ID) ? "" : group.replace(':', '.') + "__") + parameter + "_"
                + coefficient.replaceAll("[\\[=]|, ", ".").replace("]", "");
    }

    public Coefficient with(Estimate other) {
        return new Coefficient(group, parameter, term, other);
    }
}
