package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.linear.MatrixUtils;

/** The search for one participant's best coefficients, and for the best under a hypothesis. It is for one thread. */
final class CoefficientSearch implements DifferentiableFunction.Scored {
    /** A gain that is too large to be the error of a search. */
    static final double HIGHER = 1e-3;

    /** The logarithms of a second width at which a {@code dog} starts, and of the furthest that it may go, over the typical one. */
    private static final double NARROW = -1;

    private static final double FURTHEST_WIDTH = 2.5;

    private final FormulaModel model;
    private final RegressionLikelihood likelihood;
    private final StartingPoints starts;
    private final List<double[]> ofModel;

    /** @param links those of a cell that has every parameter */
    CoefficientSearch(FormulaModel model, RegressionLikelihood likelihood, Links links, Values fixed) {
        this.model = model;
        this.likelihood = likelihood;
        starts = new StartingPoints(model, likelihood);
        ofModel = starts.ofModel(links, fixed);
    }

    int trials() {
        return likelihood.trials();
    }

    /** Starts that ignore the terms: the best constant parameters. */
    List<double[]> constantStarts() {
        double[] pooled = starts.withinReach(
                Maximum.rough((Scored) likelihood::pooled, trials(), ofModel).x());
        return model.predictors().stream().anyMatch(one -> one.dog().isPresent())
                ? List.of(starts.constant(pooled, 0), starts.constant(pooled, NARROW))
                : List.of(starts.constant(pooled, 0));
    }

    /** In a saturated formula the cells are independent, and each is searched alone from the model's own starts. Any other formula is searched from those and from its {@link #constantStarts}. */
    Maximum maximum(List<double[]> constant) {
        if (model.isSaturated()) {
            List<double[]> byCell = likelihood.cells().stream()
                    .map(cell -> Maximum.rough(cell.likelihood(), cell.trials(), ofModel)
                            .x())
                    .toList();
            return Maximum.of(this, trials(), List.of(starts.nearest(byCell)));
        }
        return maximum(
                List.of(),
                Stream.concat(constant.stream(), ofModel.stream().map(eta -> starts.constant(eta, 0)))
                        .toList());
    }

    /** The best fit in which some orthonormal combinations of the coefficients are 0. */
    Maximum maximum(List<double[]> zero, List<double[]> from) {
        double[][] projection =
                MatrixUtils.createRealIdentityMatrix(model.size()).getData();
        Stream.of(projection).forEach(row -> projected(zero, row));
        Scored restricted = (x, gradient, information) -> {
            Information free = information.ofPart(x.length);
            double logLik = at(projected(zero, x.clone()), gradient, free);
            projected(zero, gradient);
            information.add(free, projection);
            return logLik;
        };
        Function<List<double[]>, Maximum> search = points -> zero.isEmpty()
                ? Maximum.of(this, trials(), points)
                : Maximum.rough(restricted, trials(), points).movedTo(x -> projected(zero, x.clone()));
        Maximum first =
                search.apply(from.stream().map(x -> projected(zero, x.clone())).toList());
        double[] back = withinReach(first.x());
        Maximum second = Arrays.equals(back, first.x()) ? first : search.apply(List.of(projected(zero, back)));
        return second.value() > first.value() + HIGHER ? second : first;
    }

    private static double[] projected(List<double[]> directions, double[] x) {
        directions.forEach(direction -> Vectors.add(x, -Vectors.dot(direction, x), direction));
        return x;
    }

    /** A start near these coefficients: themselves, unless they take some cell onto level ground. */
    double[] withinReach(double[] x) {
        List<double[]> etas = etas(x);
        List<double[]> near = etas.stream().map(starts::withinReach).toList();
        return Arrays.deepEquals(etas.toArray(), near.toArray()) ? x : starts.nearest(near);
    }

    /** A start near some coefficients of another search, whose stick breaks in another order. Any {@code dog} keeps its width. */
    double[] matching(CoefficientSearch other, double[] its) {
        List<double[]> etas = other.etas(its);
        double[] same = starts.nearest(IntStream.range(0, etas.size())
                .mapToObj(c -> likelihood
                        .cells()
                        .get(c)
                        .links()
                        .eta(other.likelihood.cells().get(c).links().values(etas.get(c))))
                .toList());
        int last = -1;
        for (LinearPredictor predictor : model.predictors()) {
            last += predictor.size();
            same[last] = predictor.dog().isPresent() ? its[last] : same[last];
        }
        return same;
    }

    private List<double[]> etas(double[] x) {
        List<Coefficients> at = coefficients(x);
        return likelihood.cells().stream().map(cell -> likelihood.eta(cell, at)).toList();
    }

    List<Coefficients> coefficients(double[] x) {
        List<Coefficients> all = new ArrayList<>();
        int from = 0;
        for (LinearPredictor predictor : model.predictors()) {
            double[] its = Arrays.copyOfRange(x, from, from + predictor.size());
            if (predictor.dog().isPresent()) {
                its[its.length - 1] = FURTHEST_WIDTH * Math.tanh(its[its.length - 1] / FURTHEST_WIDTH);
            }
            all.add(new Coefficients(its));
            from += its.length;
        }
        return all;
    }

    @Override
    public double at(double[] x, double[] gradient, Information information) {
        List<Coefficients> at = coefficients(x);
        List<Coefficients> its = at.stream().map(Coefficients::zeros).toList();
        // The information leaves out the derivative of a width's tanh, which is near 1. It only steers the search.
        double logLik = likelihood.at(at, its, information);
        for (int axis = 0, to = 0; axis < at.size(); axis++) {
            double[] fixed = its.get(axis).fixed();
            System.arraycopy(fixed, 0, gradient, to, fixed.length);
            to += fixed.length;
            if (model.predictors().get(axis).dog().isPresent()) {
                gradient[to - 1] /= Math.pow(Math.cosh(x[to - 1] / FURTHEST_WIDTH), 2);
            }
        }
        return logLik;
    }
}
