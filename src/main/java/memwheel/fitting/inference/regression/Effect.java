package memwheel.fitting.inference.regression;

import java.util.List;
import java.util.stream.Stream;
import memwheel.fitting.formula.LinearPredictor;

/**
 * One coefficient, on its parameter's link scale.
 *
 * @param id empty for the population's
 * @param term as in the formula; {@code sd(TERM)} or {@code cor} for what describes how participants differ
 * @param rhat NaN, as is the effective sample size, unless it was sampled
 */
public record Effect(
        String id, String parameter, String term, String coefficient, Uncertain value, double rhat, double ess) {
    /** The term and the name of each of a predictor's fixed unknowns. */
    record Label(String term, String coefficient) {
        static List<Label> ofFixed(LinearPredictor predictor) {
            return Stream.concat(
                            predictor.columns().stream()
                                    .map(column -> new Label(column.term().label(), column.name())),
                            predictor.dog().stream()
                                    .map(dog ->
                                            new Label("width(" + dog.column() + ")", "width(" + dog.column() + ")")))
                    .toList();
        }
    }
}
