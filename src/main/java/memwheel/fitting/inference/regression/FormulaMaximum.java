package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.optimising.FitCriteria;
import memwheel.fitting.model.DerivedQuantity;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import memwheel.trials.Labels;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One participant's coefficients by maximum likelihood. Terms are tested by the likelihood ratio, and intervals come from
 * the curvature at the maximum, on the link scale.
 */
public final class FormulaMaximum implements FormulaEstimates {
    /** A direction with less curvature than this is level, as it is where a share has run out to 0. */
    private static final double LEVEL = 1e-4;

    /** A larger standard error on a link scale says only that the data set no limit. */
    private static final double UNDETERMINED = 10;

    private static final double STEP = 1e-5;

    private final FormulaModel model;
    private final Member member;
    private final Links links;
    private final FormulaSearch search;
    private final List<TermTest> tests;
    private final Climb best;

    /** The axes of the estimates' covariance, each one SD long; none if no intervals were asked for. */
    private final List<double[]> axes = new ArrayList<>();

    /** Makes the fit. The participant's trials must pass {@link FormulaModel#obstacle}. */
    public FormulaMaximum(FormulaModel model, Member member, boolean withTests, boolean withIntervals) {
        this.model = model;
        this.member = member;
        links = model.links(member.fixed());
        search = new FormulaSearch(model, member);
        tests = withTests ? search.tests() : List.of();
        best = search.best();
        RealMatrix information = withIntervals ? best.information(search::at) : null;
        if (information != null && Double.isFinite(information.getFrobeniusNorm())) {
            EigenDecomposition eigen = new EigenDecomposition(information);
            for (int i = 0; i < best.x().length; i++) {
                axes.add(eigen.getEigenvector(i)
                        .mapDivide(Math.sqrt(Math.max(LEVEL, eigen.getRealEigenvalue(i))))
                        .toArray());
            }
        }
    }

    @Override
    public FormulaModel model() {
        return model;
    }

    @Override
    public List<TermTest> tests() {
        return tests;
    }

    @Override
    public boolean converged() {
        return best.converged();
    }

    public FitCriteria criteria() {
        return new FitCriteria(member.trials().size(), model.size(), best.height());
    }

    /** The standard errors of some functions of the coefficients, by the delta method. */
    private double[] errors(Function<List<Coefficients>, double[]> functions) {
        double[] here = functions.apply(search.coefficients(best.x()));
        double[] variances = new double[here.length];
        for (double[] axis : axes) {
            double[] beside = best.x().clone();
            Vectors.add(beside, STEP, axis);
            double[] there = functions.apply(search.coefficients(beside));
            Arrays.setAll(variances, i -> variances[i] + Math.pow((there[i] - here[i]) / STEP, 2));
        }
        return Arrays.stream(variances)
                .map(variance -> variance > 0 ? Math.sqrt(variance) : Double.NaN)
                .toArray();
    }

    @Override
    public List<Effect> effects() {
        List<Effect> effects = new ArrayList<>();
        for (LinearPredictor predictor : model.predictors()) {
            int axis = model.predictors().indexOf(predictor);
            double[] values =
                    predictor.reported(search.coefficients(best.x()).get(axis).fixed());
            double[] errors = errors(at -> predictor.reported(at.get(axis).fixed()));
            double[] asFitted = errors(at -> at.get(axis).fixed());
            List<Effect.Label> labels = Effect.Label.ofFixed(predictor);
            for (int j = 0; j < values.length; j++) {
                effects.add(new Effect(
                        member.id(),
                        predictor.name(),
                        labels.get(j).term(),
                        labels.get(j).coefficient(),
                        Uncertain.normal(values[j], asFitted[j] < UNDETERMINED ? errors[j] : Double.NaN),
                        Double.NaN,
                        Double.NaN));
            }
        }
        return effects;
    }

    @Override
    public List<CellEstimate> cells() {
        return model.cells(member.trials().stream().map(model::point).toList()).stream()
                .flatMap(cell -> estimatesIn(cell).stream())
                .toList();
    }

    private List<CellEstimate> estimatesIn(Labels cell) {
        List<Parameter> parameters = model.parameters();
        Function<List<Coefficients>, Values> values =
                model.etaAt(cell, Coefficients.TYPICAL).andThen(links::values);
        Values here = values.apply(search.coefficients(best.x()));
        double[] errors = errors(values.andThen(at -> parameters.stream()
                .mapToDouble(one -> Links.onLink(one, at.get(one.name())))
                .toArray()));
        Map<String, CellEstimate> estimates = new LinkedHashMap<>();
        for (int i = 0; i < errors.length; i++) {
            Parameter parameter = parameters.get(i);
            Link link = parameter.link();
            double value = here.get(parameter.name());
            Uncertain linked =
                    Uncertain.normal(Links.onLink(parameter, value), errors[i] < UNDETERMINED ? errors[i] : Double.NaN);
            estimates.put(
                    parameter.name(),
                    new CellEstimate(
                            member.id(),
                            cell,
                            parameter.name(),
                            new Uncertain(
                                    value,
                                    linked.sd() * Links.slope(link, value),
                                    link.inverse(linked.lower()),
                                    link.inverse(linked.upper())),
                            linked.estimate(),
                            linked.sd()));
        }
        for (DerivedQuantity derived : CellEstimate.derived(model, cell, here)) {
            double[] ends =
                    derived.monotoneIn().map(estimates::get).filter(source -> Double.isFinite(source.linkSd())).stream()
                            .flatMap(source -> Stream.of(
                                            source.value().lower(),
                                            source.value().upper())
                                    .map(end -> here.with(source.parameter(), end)))
                            .flatMap(atEnd -> CellEstimate.derived(model, cell, atEnd).stream())
                            .filter(image -> image.name().equals(derived.name()))
                            .mapToDouble(DerivedQuantity::value)
                            .toArray();
            estimates.put(
                    derived.name(),
                    new CellEstimate(
                            member.id(),
                            cell,
                            derived.name(),
                            new Uncertain(derived.value(), Double.NaN, StatUtils.min(ends), StatUtils.max(ends)),
                            Double.NaN,
                            Double.NaN));
        }
        return List.copyOf(estimates.values());
    }

    @Override
    public List<Values> valuesAt(String id, Labels point, int most) {
        return List.of(links.values(model.etaAt(point, Coefficients.TYPICAL).apply(search.coefficients(best.x()))));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (best.height() == Double.NEGATIVE_INFINITY) {
            warnings.add("some responses are impossible at these parameter values");
        } else if (!converged()) {
            warnings.add("the search did not converge");
        }
        effects().stream()
                .filter(effect -> !axes.isEmpty() && Double.isNaN(effect.value().sd()))
                .map(Effect::parameter)
                .distinct()
                .forEach(name -> warnings.add("the data set no limit to some coefficients of " + name
                        + ", as when it is on a bound in one cell; the cells' values and the tests still hold"));
        return warnings;
    }
}
