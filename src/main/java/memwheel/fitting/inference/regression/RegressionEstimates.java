package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.inference.CellEstimates;
import memwheel.fitting.inference.Coefficient;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.FitCriteria;
import memwheel.fitting.inference.Solution;
import memwheel.fitting.inference.optimising.FunctionProfile;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.inference.optimising.PointEstimates;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;

/**
 * What one participant's coefficients say of each cell, with intervals from the profile likelihood.
 *
 * @param fixed the participant's values of the parameters that are not free
 */
record RegressionEstimates(
        FormulaModel model, Values fixed, List<Labels> cells, CoefficientSearch search, BartlettCorrection correction) {
    /** A larger standard error on a link scale says only that the data set no limit. */
    private static final double UNDETERMINED = 10;

    /** How far a coefficient's profile is followed, and how far out on its link scale a parameter's. */
    private static final double FURTHEST_CHANGE = 30;

    private static final double FURTHEST_VALUE = 12;

    Solution at(Maximum best, FitCriteria criteria, boolean withIntervals) {
        Optional<FunctionProfile> profile = withIntervals
                ? Optional.of(new FunctionProfile(search, search.trials(), best, search::withinReach, correction))
                : Optional.empty();
        List<Coefficient> coefficients = new ArrayList<>();
        for (LinearPredictor predictor : model.predictors()) {
            coefficients.addAll(Coefficient.ofFixed(
                    predictor, (name, place) -> coefficient(predictor, name, place, best.x(), profile)));
        }
        // A parameter that has no terms is the same in every cell, and so is its interval.
        Map<Estimate, Estimate> profiled = new HashMap<>();
        List<CellEstimates> estimates = cells.stream()
                .map(cell -> cell(cell, best.x(), profile, profiled))
                .toList();
        // The solution outlives the likelihood, which is large, and so must not refer to it.
        return Solution.ofMaximum(
                estimates,
                List.copyOf(coefficients),
                criteria,
                best.converged(),
                profile.filter(FunctionProfile::missed).isPresent(),
                values(model, fixed, search.coefficients(best.x())));
    }

    private static Function<Labels, Values> values(FormulaModel model, Values fixed, List<Coefficients> at) {
        return point -> model.links(fixed, point).values(model.etaAt(point).apply(at));
    }

    private Estimate coefficient(
            LinearPredictor predictor, String name, int place, double[] best, Optional<FunctionProfile> profile) {
        int axis = model.predictors().indexOf(predictor);
        // A slope is followed per SD of its column, on which scale a step of 1 is large.
        double unit = place < predictor.columns().size()
                ? predictor.columns().get(place).unit()
                : 1;
        ToDoubleFunction<double[]> scaled =
                x -> unit * predictor.reported(search.coefficients(x).get(axis).fixed())[place];
        Estimate estimate = Estimate.of(name, Estimate.Role.FREE, scaled.applyAsDouble(best));
        IntToDoubleFunction limit = side -> estimate.value() + side * FURTHEST_CHANGE;
        return profile.map(its -> profiled(estimate, scaled, its, limit))
                .map(one -> one.between(finite(one.lower()), finite(one.upper())))
                .orElse(estimate)
                .times(1 / unit);
    }

    private static double finite(double end) {
        return Double.isFinite(end) ? end : Double.NaN;
    }

    private static Estimate profiled(
            Estimate estimate, ToDoubleFunction<double[]> g, FunctionProfile profile, IntToDoubleFunction limit) {
        double error = profile.standardError(g);
        return estimate.withSd(error > 0 && error < UNDETERMINED ? error : Double.NaN)
                .between(profile.end(g, -1, limit.applyAsDouble(-1)), profile.end(g, 1, limit.applyAsDouble(1)));
    }

    private CellEstimates cell(
            Labels cell, double[] best, Optional<FunctionProfile> profile, Map<Estimate, Estimate> profiled) {
        Links links = model.links(fixed, cell);
        Function<List<Coefficients>, double[]> eta = model.etaAt(cell);
        Values values = links.values(eta.apply(search.coefficients(best)));
        PointEstimates layout = new PointEstimates(model.model(), model.design(cell), fixed);
        List<Estimate> plain = layout.at(values);
        List<Estimate> onLink = new ArrayList<>();
        for (Parameter parameter : layout.parameters()) {
            int place = values.indexOf(parameter.name());
            Estimate own = plain.get(onLink.size());
            Estimate linked = Estimate.of(own.name(), own.role(), parameter.onLink(values.get(own.name())));
            ToDoubleFunction<double[]> g =
                    x -> parameter.onLink(links.numbers(eta.apply(search.coefficients(x)))[place]);
            IntToDoubleFunction limit = side -> side
                    * Math.min(
                            FURTHEST_VALUE, side * parameter.onLink(side < 0 ? parameter.lower() : parameter.upper()));
            onLink.add(profile.filter(any -> own.role() == Estimate.Role.FREE)
                    .map(its -> own.atBound()
                            ? profiled(linked, g, its, limit)
                            : profiled.computeIfAbsent(linked, key -> profiled(linked, g, its, limit)))
                    .orElse(linked));
        }
        if (profile.isEmpty()) {
            return new CellEstimates(Labels.NONE, cell, plain, onLink);
        }
        List<Estimate> estimates = layout.withIntervals(values, (i, side) -> {
            Parameter parameter = layout.parameters().get(i);
            double end = parameter
                    .link()
                    .inverse(side < 0 ? onLink.get(i).lower() : onLink.get(i).upper());
            return Math.max(parameter.lower(), Math.min(parameter.upper(), end));
        });
        for (int i = 0; i < onLink.size(); i++) {
            Estimate own = estimates.get(i);
            estimates.set(
                    i,
                    own.withSd(onLink.get(i).sd()
                            * layout.parameters().get(i).link().derivative(own.value())));
        }
        return new CellEstimates(Labels.NONE, cell, estimates, onLink);
    }
}
