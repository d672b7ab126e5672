package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Links;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;

/** Where searches on the link scales begin. Far out on one the likelihood is too level to lead a search back. */
final class StartingPoints {
    /** How far from a parameter's typical value a start may lie, on a log or logit scale. */
    private static final double REACH = 4;

    private final FormulaModel model;
    private final RegressionLikelihood likelihood;
    private final List<DecompositionSolver> solvers = new ArrayList<>();

    StartingPoints(FormulaModel model, RegressionLikelihood likelihood) {
        this.model = model;
        this.likelihood = likelihood;
    }

    /** The model's own starts, as linear predictors. */
    List<double[]> ofModel(Links links, Values fixed) {
        return model.model().starts(model.design()).stream()
                .map(start -> withinReach(links.eta(fixed.or(start).completed(model.parameters()))))
                .toList();
    }

    double[] withinReach(double[] eta) {
        double[] near = new double[eta.length];
        Arrays.setAll(near, axis -> {
            Parameter parameter = model.predictors().get(axis).parameter();
            double typical = parameter.onLink(parameter.typical());
            return parameter.link().equals(Link.IDENTITY)
                    ? eta[axis]
                    : Math.max(typical - REACH, Math.min(typical + REACH, eta[axis]));
        });
        return near;
    }

    /** The fixed unknowns that give these predictors in every cell, with this logarithm of any {@code dog}'s width. */
    double[] constant(double[] eta, double width) {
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

    /** The fixed unknowns that come nearest to giving each cell its predictors, by least squares. */
    double[] nearest(List<double[]> byCell) {
        DoubleStream.Builder x = DoubleStream.builder();
        for (int axis = 0; axis < model.predictors().size(); axis++) {
            double[] target = new double[byCell.size()];
            for (int c = 0; c < target.length; c++) {
                target[c] = byCell.get(c)[axis];
            }
            Arrays.stream(solver(axis)
                            .solve(MatrixUtils.createRealVector(target))
                            .toArray())
                    .forEach(x);
            model.predictors().get(axis).dog().ifPresent(dog -> x.add(0));
        }
        return x.build().toArray();
    }

    private DecompositionSolver solver(int axis) {
        while (solvers.size() <= axis) {
            int next = solvers.size();
            LinearPredictor predictor = model.predictors().get(next);
            solvers.add(new SingularValueDecomposition(MatrixUtils.createRealMatrix(likelihood.cells().stream()
                            .map(cell -> MathArrays.scale(
                                    predictor.actsAt(cell.point()) ? 1 : 0,
                                    likelihood.typicalRow(next, cell).fixed()))
                            .toArray(double[][]::new)))
                    .getSolver());
        }
        return solvers.get(axis);
    }
}
