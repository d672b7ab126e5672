package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import memwheel.fitting.formula.DesignMatrix;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.Hypothesis;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.inference.optimising.Maximum;

/** Tests one participant's terms, each against the best fit without it. */
final class LikelihoodRatios {
    private final FormulaModel model;
    private final CoefficientSearch search;
    private final List<double[]> constant;
    private Maximum best;

    LikelihoodRatios(FormulaModel model, CoefficientSearch search) {
        this(model, search, search.constantStarts(), search::maximum);
    }

    private LikelihoodRatios(
            FormulaModel model,
            CoefficientSearch search,
            List<double[]> constant,
            Function<List<double[]>, Maximum> best) {
        this.model = model;
        this.search = search;
        this.constant = constant;
        this.best = best.apply(constant);
    }

    /** The same for a search whose stick breaks in another order. */
    LikelihoodRatios reordered(CoefficientSearch other) {
        return new LikelihoodRatios(
                model,
                other,
                constant.stream().map(x -> other.matching(search, x)).toList(),
                any -> other.maximum(List.of(), List.of(other.matching(search, best.x()))));
    }

    /** The fit with every term. It rises if a restricted fit comes out higher, since the search then begins again. */
    Maximum best() {
        return best;
    }

    /** Twice the log of the likelihood ratio of each set of hypotheses, taken together. */
    double[] of(List<List<Hypothesis>> sets) {
        List<Maximum> restricted = new ArrayList<>();
        for (List<Hypothesis> set : sets) {
            List<double[]> starts = new ArrayList<>(constant);
            starts.add(0, search.withinReach(best.x()));
            Maximum without = search.maximum(
                    set.stream().flatMap(one -> restrictions(one).stream()).toList(), starts);
            if (without.value() > best.value() + CoefficientSearch.HIGHER) {
                best = search.maximum(List.of(), List.of(without.x()));
            }
            restricted.add(without);
        }
        return restricted.stream()
                .mapToDouble(without -> Math.max(0, 2 * (best.value() - without.value())))
                .toArray();
    }

    /** Among the unknowns of all the predictors. */
    private List<double[]> restrictions(Hypothesis hypothesis) {
        int from = model.predictors().stream()
                .takeWhile(predictor -> !predictor.equals(hypothesis.predictor()))
                .mapToInt(LinearPredictor::size)
                .sum();
        List<double[]> all = new ArrayList<>();
        for (double[] own : hypothesis.restrictions()) {
            all.add(new double[model.size()]);
            System.arraycopy(own, 0, all.get(all.size() - 1), from, own.length);
        }
        return all;
    }

    /** Without its only {@code dog} a fit has no width either, which counts as one more, though only roughly. */
    static int degreesOfFreedom(Hypothesis hypothesis) {
        LinearPredictor predictor = hypothesis.predictor();
        boolean losesWidth = predictor.dog().isPresent()
                && predictor.columns().stream()
                        .filter(DesignMatrix.Column::curved)
                        .allMatch(column -> column.term().sameAs(hypothesis.term()));
        return hypothesis.restrictions().size() + (losesWidth ? 1 : 0);
    }
}
