package memwheel.fitting.inference.regression;

import java.util.List;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;

/** What a fit with formulas found, by either method. */
public sealed interface FormulaEstimates permits FormulaMaximum, MultilevelPosterior {
    FormulaModel model();

    List<Effect> effects();

    List<TermTest> tests();

    List<CellEstimate> cells();

    /**
     * A member's parameters at any point of the design: the best values, or up to so many evenly spaced draws. An empty
     * id is the typical member.
     */
    List<Values> valuesAt(String id, Labels point, int most);

    boolean converged();

    /** Reasons for caution, in plain words. */
    List<String> warnings();
}
