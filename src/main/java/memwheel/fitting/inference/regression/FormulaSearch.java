package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.DesignMatrix;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Term;
import org.apache.commons.math3.util.MathArrays;

/** The search for one participant's best coefficients, and for the best without each term. */
final class FormulaSearch {
    /** A gain that is too large to be the error of a climb. */
    private static final double HIGHER = 1e-3;

    /** What is left of the effects in a second start, which leads back from cells that have run out to a bound. */
    private static final double SHRUNK = 0.25;

    /** The logarithms of the widths at which a {@code dog} starts, and the furthest that it may go, over the typical one. */
    private static final double[] WIDTHS = {0, -1};

    private static final double FURTHEST_WIDTH = 2.5;

    private final FormulaModel model;
    private final RegressionLikelihood likelihood;
    private final List<double[]> starts = new ArrayList<>();
    private final double[] constant;
    private Climb best;

    FormulaSearch(FormulaModel model, Member member) {
        this.model = model;
        likelihood = RegressionLikelihood.of(model, List.of(member));
        List<double[]> own = Climb.starts(model, member.fixed());
        double[] pooled = Climb.tamed(
                model, Climb.of(likelihood::pooled, likelihood.trials(), own).x());
        constant = flat(pooled, 0);
        for (double width : WIDTHS) {
            if (width == 0
                    || model.predictors().stream()
                            .anyMatch(predictor -> predictor.dog().isPresent())) {
                starts.add(flat(pooled, width));
            }
        }
        own.forEach(eta -> starts.add(flat(eta, 0)));
        best = climb(List.of(), starts);
    }

    Climb best() {
        return best;
    }

    /** The coefficients that give these predictors in every cell. */
    private double[] flat(double[] eta, double width) {
        return IntStream.range(0, eta.length)
                .boxed()
                .flatMapToDouble(axis -> {
                    LinearPredictor predictor = model.predictors().get(axis);
                    return DoubleStream.concat(
                            predictor.columns().stream().mapToDouble(column -> column.baseline() ? eta[axis] : 0),
                            predictor.dog().stream().mapToDouble(dog -> width));
                })
                .toArray();
    }

    List<Coefficients> coefficients(double[] x) {
        List<Coefficients> all = new ArrayList<>();
        int from = 0;
        for (LinearPredictor predictor : model.predictors()) {
            double[] its = Arrays.copyOfRange(x, from, from + predictor.size());
            if (predictor.dog().isPresent()) {
                its[its.length - 1] = FURTHEST_WIDTH * Math.tanh(its[its.length - 1] / FURTHEST_WIDTH);
            }
            all.add(new Coefficients(its, new double[0]));
            from += its.length;
        }
        return all;
    }

    double at(double[] x, double[] slopes) {
        List<Coefficients> at = coefficients(x);
        List<Coefficients> its = at.stream().map(Coefficients::zeros).toList();
        double logLik = likelihood.at(at, its);
        for (int axis = 0, to = 0; axis < at.size(); axis++) {
            double[] fixed = its.get(axis).fixed();
            System.arraycopy(fixed, 0, slopes, to, fixed.length);
            to += fixed.length;
            if (model.predictors().get(axis).dog().isPresent()) {
                slopes[to - 1] /= Math.pow(Math.cosh(x[to - 1] / FURTHEST_WIDTH), 2);
            }
        }
        return logLik;
    }

    /** The best fit in which these orthonormal combinations of the coefficients are 0. */
    private Climb climb(List<double[]> zero, List<double[]> from) {
        SmoothFunction constrained = (x, slopes) -> {
            double logLik = at(without(zero, x.clone()), slopes);
            without(zero, slopes);
            return logLik;
        };
        Climb first = Climb.of(
                constrained,
                likelihood.trials(),
                from.stream().map(x -> without(zero, x.clone())).toList());
        double[] shrunk = constant.clone();
        Vectors.add(shrunk, SHRUNK, MathArrays.ebeSubtract(first.x(), constant));
        Climb second = Climb.of(constrained, likelihood.trials(), List.of(without(zero, shrunk)));
        Climb higher = second.height() > first.height() + HIGHER ? second : first;
        return new Climb(without(zero, higher.x()), higher.height(), higher.converged());
    }

    private static double[] without(List<double[]> directions, double[] x) {
        directions.forEach(direction -> Vectors.add(x, -Vectors.dot(direction, x), direction));
        return x;
    }

    /** Each term against the fit that has all the others. A simpler fit that comes out higher renews the search. */
    List<TermTest> tests() {
        List<TermTest> tests = new ArrayList<>();
        int from = 0;
        for (LinearPredictor predictor : model.predictors()) {
            for (Term term : predictor.terms()) {
                List<double[]> zero = new ArrayList<>();
                for (double[] combination : predictor.hypothesis(term)) {
                    zero.add(new double[model.size()]);
                    System.arraycopy(combination, 0, zero.get(zero.size() - 1), from, combination.length);
                }
                Climb reduced = climb(
                        zero,
                        Stream.concat(Stream.of(best.x()), starts.stream()).toList());
                if (reduced.height() > best.height() + HIGHER) {
                    best = climb(List.of(), List.of(reduced.x()));
                    return tests();
                }
                boolean losesWidth = predictor.dog().isPresent()
                        && predictor.columns().stream()
                                .filter(DesignMatrix.Column::curved)
                                .allMatch(column -> column.term().equals(term));
                tests.add(new TermTest(
                        predictor.name(),
                        term,
                        zero.size() + (losesWidth ? 1 : 0),
                        Math.max(0, 2 * (best.height() - reduced.height())),
                        Double.NaN,
                        zero.stream()
                                .map(combination -> Vectors.dot(combination, best.x()))
                                .toList()));
            }
            from += predictor.size();
        }
        return List.copyOf(tests);
    }
}
