package memwheel.fitting.fit;

import java.util.List;
import java.util.function.Function;
import memwheel.fitting.formula.LevelOrder;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/**
 * Everything that came of a {@link FitRequest}.
 *
 * @param by the columns that the units' groups hold
 * @param order that of the levels of those columns, and of the formulas' factors
 * @param groups a trial's values of both, which are empty where its plan does not split by the column
 * @param outcomes by unit, and within a unit in the order of the models
 * @param notes facts for the reader, such as where {@code perceptual_sd} came from
 */
public record StudyResult(
        List<String> by,
        LevelOrder order,
        Function<Trial, Labels> groups,
        List<Outcome> outcomes,
        List<Comparison> comparisons,
        List<SkippedModel> skipped,
        List<DroppedTrials> dropped,
        List<String> notes) {

    public List<Fit> fits() {
        return Outcome.only(Fit.class, outcomes);
    }

    public List<FormulaFit> formulaFits() {
        return Outcome.only(FormulaFit.class, outcomes);
    }

    public List<Estimation> estimations() {
        return Outcome.only(Estimation.class, outcomes);
    }

    public List<Posterior> posteriors() {
        return Outcome.only(Posterior.class, outcomes);
    }
}
