package memwheel.fitting.inference.optimising;

import java.util.List;
import memwheel.fitting.model.Values;

/**
 * The best fit of a model to some trials.
 *
 * @param values every parameter, free or fixed
 * @param estimates the parameters and then the derived quantities
 * @param criteria of the likelihood alone, even where priors took part in the search
 * @param converged the search ended at a point from which no direction leads measurably higher
 * @param missed a profile met a higher likelihood than these values have
 */
public record Solution(
        Values values, List<Estimate> estimates, FitCriteria criteria, boolean converged, boolean missed) {}
