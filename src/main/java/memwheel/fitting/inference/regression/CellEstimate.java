package memwheel.fitting.inference.regression;

import java.util.List;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;

/**
 * A parameter, or a quantity that follows from them, in one cell of the design.
 *
 * @param id empty for the typical participant, whose deviations are 0
 * @param linkEstimate on the parameter's link scale; NaN, as is its SD, for a derived quantity
 */
public record CellEstimate(
        String id, Labels cell, String parameter, Uncertain value, double linkEstimate, double linkSd) {
    /** What follows from the parameters in a cell, at its own set size if it has one. */
    static List<DerivedQuantity> derived(FormulaModel model, Labels cell, Values values) {
        String setSize = cell.get("set_size");
        return model.model()
                .derived(values, setSize.isEmpty() ? model.design() : model.design(Integer.parseInt(setSize)));
    }
}
