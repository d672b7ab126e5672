package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.LinearPredictor.Row;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Priors;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** The log-likelihood of a {@link FormulaModel} in terms of its coefficients. Threads may share it. */
final class RegressionLikelihood {
    /**
     * The trials that share their linear predictors: those of one participant and group at one point of the design.
     *
     * @param row the place of its point among the distinct ones
     * @param places of its deviations, for each predictor
     * @param likelihood as a function of the linear predictors
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cell(Labels point, int row, int[][] places, int trials, Links links, DifferentiableFunction likelihood) {}

    private final List<LinearPredictor> predictors;

    /** By predictor and point. */
    private final Row[][] rows;

    private final Cell[] cells;
    private final int unknowns;

    private RegressionLikelihood(List<LinearPredictor> predictors, Row[][] rows, Cell[] cells) {
        this.predictors = predictors;
        this.rows = rows;
        this.cells = cells;
        unknowns = predictors.stream().mapToInt(LinearPredictor::size).sum();
    }

    /**
     * The order of the trials has no effect, even on rounding. Priors count once in each cell of a saturated formula, as they
     * would in a fit to that cell alone, and less in proportion as the formula has fewer coefficients.
     *
     * @param links for a participant and a point
     */
    static RegressionLikelihood of(
            FormulaModel model, List<Trial> trials, BiFunction<String, Labels, Links> links, Priors priors) {
        Map<Labels, List<Trial>> byCell = Partition.sorted(
                TrialOrder.sorted(trials),
                model::place,
                (one, other) -> Arrays.compare(
                        one.values().toArray(String[]::new), other.values().toArray(String[]::new)));
        double weight = (double) model.size()
                * trials.stream().map(Trial::id).distinct().count()
                / (model.predictors().size() * byCell.size());
        Map<Labels, Integer> points = new LinkedHashMap<>();
        List<Cell> cells = new ArrayList<>();
        byCell.forEach((key, its) -> {
            Labels point = model.point(its.get(0));
            Likelihood own = model.model().likelihood(its);
            Likelihood likelihood = model.model()
                    .logPrior(priors, model.design(model.cell(point)))
                    .map(prior -> own.plus(weight, prior))
                    .orElse(own);
            Links linked = links.apply(its.get(0).id(), point);
            cells.add(new Cell(
                    point,
                    points.computeIfAbsent(point, any -> points.size()),
                    model.predictors().stream().map(one -> one.places(key)).toArray(int[][]::new),
                    its.size(),
                    linked,
                    (DifferentiableFunction.Scored) (eta, gradient, information) -> {
                        synchronized (likelihood) {
                            return linked.at(likelihood, eta, gradient, information);
                        }
                    }));
        });
        Row[][] rows = model.predictors().stream()
                .map(predictor -> points.keySet().stream().map(predictor::row).toArray(Row[]::new))
                .toArray(Row[][]::new);
        return new RegressionLikelihood(List.copyOf(model.predictors()), rows, cells.toArray(Cell[]::new));
    }

    /** The same with a stand-in for each cell's likelihood. */
    RegressionLikelihood with(Function<Cell, DifferentiableFunction> standIn) {
        return new RegressionLikelihood(
                predictors,
                rows,
                Arrays.stream(cells)
                        .map(cell -> new Cell(
                                cell.point, cell.row, cell.places, cell.trials, cell.links, standIn.apply(cell)))
                        .toArray(Cell[]::new));
    }

    List<Cell> cells() {
        return List.of(cells);
    }

    int trials() {
        return cells().stream().mapToInt(Cell::trials).sum();
    }

    /** With any {@code dog} at its typical width. */
    Row typicalRow(int axis, Cell cell) {
        LinearPredictor predictor = predictors.get(axis);
        return predictor.shaped(rows[axis][cell.row], new Coefficients(new double[predictor.size()]));
    }

    /** A cell's linear predictors. */
    double[] eta(Cell cell, List<Coefficients> at) {
        double[] eta = new double[predictors.size()];
        Arrays.setAll(eta, axis -> {
            Row row = predictors.get(axis).shaped(rows[axis][cell.row], at.get(axis));
            return LinearPredictor.fixedPart(row, at.get(axis))
                    + LinearPredictor.varyingPart(row, at.get(axis), cell.places[axis]);
        });
        return eta;
    }

    /** With the same predictors in every cell. */
    double pooled(double[] eta, double[] gradient, Information information) {
        Arrays.fill(gradient, 0);
        double[] its = new double[eta.length];
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.likelihood.at(eta, its, information);
            Vectors.add(gradient, 1, its);
        }
        return sum;
    }

    /**
     * Also adds its partial derivatives to {@code gradient}. Both lists have an entry for each predictor.
     *
     * @param information in the fixed unknowns of each predictor in turn
     */
    double at(List<Coefficients> at, List<Coefficients> gradient, Information information) {
        int axes = predictors.size();
        double[][] byCell = new double[axes][];
        Row[][] shaped = new Row[axes][];
        for (int axis = 0; axis < axes; axis++) {
            LinearPredictor predictor = predictors.get(axis);
            Coefficients its = at.get(axis);
            shaped[axis] = predictor.dog().isEmpty()
                    ? rows[axis]
                    : Arrays.stream(rows[axis])
                            .map(row -> predictor.shaped(row, its))
                            .toArray(Row[]::new);
            byCell[axis] = etas(axis, shaped[axis], its);
        }
        Information[] ofCells = new Information[cells.length];
        Arrays.setAll(ofCells, c -> information.ofPart(axes));
        double sum = replaceByDerivatives(byCell, ofCells);
        for (int c = 0; c < cells.length && information.isWanted(); c++) {
            information.add(ofCells[c], jacobian(cells[c], shaped, at));
        }
        for (int axis = 0; axis < axes; axis++) {
            addGradient(axis, shaped[axis], byCell[axis], gradient.get(axis));
            LinearPredictor predictor = predictors.get(axis);
            Coefficients its = at.get(axis);
            if (predictor.dog().isPresent()) {
                Row[] byWidth = Arrays.stream(rows[axis])
                        .map(row -> predictor.byWidth(row, its))
                        .toArray(Row[]::new);
                gradient.get(axis).fixed()[predictor.size() - 1] += Vectors.dot(etas(axis, byWidth, its), byCell[axis]);
            }
        }
        return sum;
    }

    /** The derivatives of a cell's predictors in the fixed unknowns. */
    private double[][] jacobian(Cell cell, Row[][] shaped, List<Coefficients> at) {
        double[][] jacobian = new double[shaped.length][unknowns];
        for (int axis = 0, from = 0; axis < shaped.length; axis++) {
            LinearPredictor predictor = predictors.get(axis);
            double[] x = shaped[axis][cell.row].fixed();
            System.arraycopy(x, 0, jacobian[axis], from, x.length);
            from += predictor.size();
            if (predictor.dog().isPresent()) {
                jacobian[axis][from - 1] =
                        LinearPredictor.fixedPart(predictor.byWidth(rows[axis][cell.row], at.get(axis)), at.get(axis));
            }
        }
        return jacobian;
    }

    private double[] etas(int axis, Row[] byPoint, Coefficients at) {
        double[] shared = new double[byPoint.length];
        for (int point = 0; point < shared.length; point++) {
            shared[point] = LinearPredictor.fixedPart(byPoint[point], at);
        }
        double[] etas = new double[cells.length];
        for (int c = 0; c < cells.length; c++) {
            Cell cell = cells[c];
            etas[c] = shared[cell.row] + LinearPredictor.varyingPart(byPoint[cell.row], at, cell.places[axis]);
        }
        return etas;
    }

    /** Returns the log-likelihood at these predictors, by axis and cell. */
    private double replaceByDerivatives(double[][] etas, Information[] byCell) {
        double[] eta = new double[etas.length];
        double[] gradient = new double[etas.length];
        double sum = 0;
        for (int c = 0; c < cells.length; c++) {
            for (int axis = 0; axis < eta.length; axis++) {
                eta[axis] = etas[axis][c];
            }
            sum += cells[c].likelihood.at(eta, gradient, byCell[c]);
            for (int axis = 0; axis < eta.length; axis++) {
                etas[axis][c] = gradient[axis];
            }
        }
        return sum;
    }

    private void addGradient(int axis, Row[] byPoint, double[] byCell, Coefficients gradient) {
        double[] shared = new double[byPoint.length];
        for (int c = 0; c < cells.length; c++) {
            shared[cells[c].row] += byCell[c];
            double[] z = byPoint[cells[c].row].varying();
            int[] places = cells[c].places[axis];
            for (int k = 0; k < z.length; k++) {
                gradient.deviations()[places[k]] += byCell[c] * z[k];
            }
        }
        for (int point = 0; point < shared.length; point++) {
            double[] x = byPoint[point].fixed();
            for (int j = 0; j < x.length; j++) {
                gradient.fixed()[j] += shared[point] * x[j];
            }
        }
    }
}
