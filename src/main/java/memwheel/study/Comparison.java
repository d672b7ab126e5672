package memwheel.study;

import java.util.List;
import memwheel.fit.optimising.FitCriteria;
import memwheel.model.LikelihoodModel;

/**
 * Two or more models of exactly the same trials and responses.
 *
 * @param entries lowest AIC first
 */
public record Comparison(FitUnit unit, List<Entry> entries) {
    /**
     * One model's account of those responses.
     *
     * @param criteria summed over its fits, with n the number of trials
     * @param fits one, or several that divide the responses among them by set size or feature
     */
    public record Entry(LikelihoodModel model, FitCriteria criteria, List<Fit> fits) {}
}
