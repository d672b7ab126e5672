package memwheel.fitting.inference.regression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.Hypothesis;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Intervals;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.TradeOff;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * Fits a {@link FormulaModel} to one participant, and tests its terms by the likelihood ratio.
 *
 * @param design that of the participant's trials
 * @param fixed their values of the parameters that are not free
 * @param tested by name, the parameters whose terms are tested, each of which costs a further search
 */
public record MaximumLikelihood(
        FormulaModel model, Design design, Values fixed, Priors priors, Predicate<String> tested) {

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
        LikelihoodRatios ratios = new LikelihoodRatios(model, search);
        double bartlett = BartlettCorrection.of(trials).factor();
        Map<Hypothesis, TermTest> tests = new HashMap<>();
        Partition.of(
                        model.hypotheses().stream()
                                .filter(one -> one.isTestable()
                                        && tested.test(one.predictor().name()))
                                .toList(),
                        this::sharesFirst)
                .forEach((first, hypotheses) -> {
                    CoefficientSearch own = first.isEmpty() ? search : search(trials, first, priors);
                    LikelihoodRatios its = first.isEmpty() ? ratios : ratios.reordered(own);
                    List<List<Hypothesis>> sets = List.copyOf(
                            Partition.of(hypotheses, this::testedWith).values());
                    double[] chiSquared = its.of(sets);
                    List<Coefficients> at = own.coefficients(its.best().x());
                    for (int i = 0; i < chiSquared.length; i++) {
                        int df = sets.get(i).stream()
                                .mapToInt(LikelihoodRatios::degreesOfFreedom)
                                .sum();
                        for (Hypothesis one : sets.get(i)) {
                            double[] unknowns = at.get(model.predictors().indexOf(one.predictor()))
                                    .fixed();
                            tests.put(
                                    one, TermTest.of(one, df, chiSquared[i] / bartlett, one.ofCoefficients(unknowns)));
                        }
                    }
                });
        Solution solution = solution(trials, search, ratios.best(), intervals);
        int perCell = Math.max(1, trials.size() / solution.cells().size());
        return solution.tested(model.hypotheses().stream()
                .map(one -> {
                    TermTest test = tests.getOrDefault(one, TermTest.of(one, 0, Double.NaN, new double[0]));
                    return one.isOfFactors() || model.tradeOff(one.predictor()).isPresent()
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
        return solution(trials, search, search.maximum(search.constantStarts()), Intervals.NONE)
                .parameters();
    }

    private CoefficientSearch search(List<Trial> trials, List<Integer> first, Priors used) {
        return new CoefficientSearch(
                model,
                RegressionLikelihood.of(
                        model, trials, (id, point) -> model.links(fixed, point).breakingFirst(first), used),
                model.links(fixed, Labels.NONE).breakingFirst(first),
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

    /** The first of the hypotheses that are tested together with this one. */
    private Hypothesis testedWith(Hypothesis one) {
        return model.hypotheses().stream()
                .filter(other -> model.tradeOff(one.predictor()).isPresent()
                        && model.tradeOff(other.predictor()).isPresent()
                        && other.term().equals(one.term()))
                .findFirst()
                .orElse(one);
    }

    /**
     * From the parameter's own values, with a share kept half a trial from 0 and 1, so that none is infinite. For parameters that
     * trade off, they are those of each quantity that they determine.
     */
    private double[] contrasts(Hypothesis hypothesis, Solution solution, int trialsPerCell) {
        List<Values> values = hypothesis.points().stream()
                .map(point -> solution.parameters().at(point, 1).get(0))
                .toList();
        Optional<TradeOff> together = model.tradeOff(hypothesis.predictor());
        if (together.isEmpty()) {
            Parameter parameter = hypothesis.predictor().parameter();
            return hypothesis.ofValues(values.stream()
                    .mapToDouble(its -> parameter.estimateOnLink(its.get(parameter.name()), trialsPerCell))
                    .toArray());
        }
        Map<String, List<DerivedQuantity>> derived = Partition.of(
                values.stream()
                        .flatMap(its -> model.model().derived(its, model.design()).stream())
                        .toList(),
                DerivedQuantity::name);
        return together.get().derived().stream()
                .flatMapToDouble(name ->
                        Arrays.stream(hypothesis.ofValues(derived.getOrDefault(name, List.of()).stream()
                                .mapToDouble(one -> Math.min(Math.PI, one.value()))
                                .toArray())))
                .toArray();
    }

    private Solution solution(List<Trial> trials, CoefficientSearch search, Maximum best, Intervals intervals) {
        RegressionEstimates estimates =
                new RegressionEstimates(model, fixed, model.cells(trials), search, BartlettCorrection.of(trials));
        boolean hasMaximum = best.value() > Double.NEGATIVE_INFINITY;
        double logLik = priors == Priors.NONE
                ? best.value()
                : search(trials, List.of(), Priors.NONE).at(best.x());
        Solution solution = estimates.at(
                best,
                new FitCriteria(trials.size(), model.size(), logLik),
                hasMaximum && intervals.equals(Intervals.PROFILE));
        if (hasMaximum && intervals instanceof Intervals.Bootstrap bootstrap) {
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
