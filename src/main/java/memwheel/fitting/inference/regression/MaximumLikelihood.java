package memwheel.fitting.inference.regression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.Hypothesis;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * Fits a {@link FormulaModel} to one participant, and tests its terms by the likelihood ratio.
 *
 * @param design that of the participant's trials
 * @param fixed their values of the parameters that are not free
 */
public record MaximumLikelihood(FormulaModel model, Design design, Values fixed, Priors priors) {

    /** The trials must pass {@link FormulaModel#obstacle}. */
    public Solution fit(List<Trial> trials, Intervals intervals) {
        if (model.isConstant()) {
            Solution plain = new Fitter(model.model(), trials, design, fixed, priors).fit(intervals);
            Labels cell = model.cell(model.point(trials.get(0)));
            return plain.with(
                            List.of(new CellEstimates(cell, plain.cells().get(0).estimates())), List.of())
                    .tested(model.hypotheses().stream()
                            .filter(mean -> plain.values()
                                    .has(mean.predictor().parameter().name()))
                            .map(mean -> TermTest.of(mean, 0, Double.NaN, contrasts(mean, plain, trials.size())))
                            .toList());
        }
        CoefficientSearch search = search(trials, List.of(), priors);
        LikelihoodRatios ratios = new LikelihoodRatios(model, search, search.maximum());
        Map<Hypothesis, TermTest> tests = new HashMap<>();
        Partition.of(model.hypotheses().stream().filter(Hypothesis::isTestable).toList(), this::sharesFirst)
                .forEach((first, hypotheses) -> {
                    CoefficientSearch own = first.isEmpty() ? search : search(trials, first, priors);
                    LikelihoodRatios its = first.isEmpty() ? ratios : reordered(own, search, ratios.best());
                    double[] chiSquared = its.of(hypotheses);
                    List<Coefficients> at = own.coefficients(its.best().x());
                    for (int i = 0; i < chiSquared.length; i++) {
                        Hypothesis one = hypotheses.get(i);
                        double[] unknowns = at.get(model.predictors().indexOf(one.predictor()))
                                .fixed();
                        tests.put(
                                one,
                                TermTest.of(
                                        one,
                                        LikelihoodRatios.degreesOfFreedom(one),
                                        chiSquared[i],
                                        one.ofCoefficients(unknowns)));
                    }
                });
        Solution solution = solution(trials, search, ratios.best(), intervals);
        int perCell = Math.max(1, trials.size() / solution.cells().size());
        return solution.tested(model.hypotheses().stream()
                .map(one -> {
                    TermTest test = tests.getOrDefault(one, TermTest.of(one, 0, Double.NaN, new double[0]));
                    return one.isOfFactors()
                            ? TermTest.of(one, test.df(), test.chiSquared(), contrasts(one, solution, perCell))
                            : test;
                })
                .toList());
    }

    /** With no tests and no intervals. */
    public Solution.Parameters parameters(List<Trial> trials) {
        if (model.isConstant()) {
            return new Fitter(model.model(), trials, design, fixed, priors)
                    .fit(Intervals.NONE)
                    .parameters();
        }
        CoefficientSearch search = search(trials, List.of(), priors);
        return solution(trials, search, search.maximum(), Intervals.NONE).parameters();
    }

    private CoefficientSearch search(List<Trial> trials, List<Integer> first, Priors used) {
        return new CoefficientSearch(
                model,
                RegressionLikelihood.of(
                        model, trials, (id, point) -> model.links(fixed, point).breakingFirst(first), used),
                fixed);
    }

    /**
     * The shares that must break the stick first for a test to be of a share itself, and not of its part of what others
     * leave: the constant ones, and then that one. None if the model's own order will do.
     */
    private List<Integer> sharesFirst(Hypothesis hypothesis) {
        List<LinearPredictor> all = model.predictors();
        return model.followsVaryingShare(hypothesis.predictor())
                ? Stream.concat(all.stream().filter(LinearPredictor::isConstant), Stream.of(hypothesis.predictor()))
                        .map(all::indexOf)
                        .toList()
                : List.of();
    }

    private LikelihoodRatios reordered(CoefficientSearch search, CoefficientSearch original, Maximum best) {
        double[] same = search.matching(original, best.x());
        return new LikelihoodRatios(model, search, search.maximum(List.of(), List.of(same)));
    }

    /** From the parameter's own values, with a share kept half a trial from 0 and 1, so that none is infinite. */
    private static double[] contrasts(Hypothesis hypothesis, Solution solution, int trialsPerCell) {
        Parameter parameter = hypothesis.predictor().parameter();
        return hypothesis.ofValues(hypothesis.points().stream()
                .mapToDouble(point -> parameter.estimateOnLink(
                        solution.parameters().at(point, 1).get(0).get(parameter.name()), trialsPerCell))
                .toArray());
    }

    private Solution solution(List<Trial> trials, CoefficientSearch search, Maximum best, Intervals intervals) {
        RegressionEstimates estimates = new RegressionEstimates(model, fixed, model.cells(trials), search);
        boolean uncertain = best.value() > Double.NEGATIVE_INFINITY;
        double logLik = priors == Priors.NONE
                ? best.value()
                : search(trials, List.of(), Priors.NONE).at(best.x());
        Solution solution = estimates.at(
                best,
                new FitCriteria(trials.size(), model.size(), logLik),
                uncertain && intervals.equals(Intervals.PROFILE));
        if (uncertain && intervals instanceof Intervals.Bootstrap bootstrap) {
            List<double[]> start = List.of(search.withinReach(best.x()));
            return bootstrap.apply(
                    solution,
                    TrialOrder.sorted(trials),
                    trial -> model.cell(model.point(trial)),
                    resample -> estimates.at(
                            Maximum.of(search(resample, List.of(), priors), trials.size(), start),
                            solution.criteria().orElseThrow(),
                            false));
        }
        return solution;
    }
}
