package memwheel.observer;

import java.util.List;
import memwheel.fitting.inference.Estimate;

/**
 * What came of fitting every model to one simulated participant.
 *
 * @param model the one that they followed, which the quantities are of
 * @param aic of each model, in the plan's order, as is the BIC
 */
public record RecoveredPerson(int trials, String model, List<Double> aic, List<Double> bic, List<Quantity> quantities) {
    /**
     * An estimate beside its true value.
     *
     * @param part the set size or feature, where a participant has a fit for each
     */
    public record Quantity(String part, double truth, Estimate estimate) {}
}
