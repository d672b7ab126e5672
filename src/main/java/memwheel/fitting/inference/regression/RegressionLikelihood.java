package memwheel.fitting.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.Coefficients;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.LinearPredictor.Row;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.TrialOrder;
import memwheel.fitting.model.Likelihood;
import memwheel.trials.Labels;
import memwheel.trials.Trial;

/** The log-likelihood of a {@link FormulaModel} in terms of its coefficients. Threads may share it. */
final class RegressionLikelihood {
    /** One member's trials at one of the distinct points of the design. */
    record Cell(int member, int point, int trials, SmoothFunction likelihood) {}

    private final List<LinearPredictor> predictors;

    /** By predictor and point. */
    private final Row[][] rows;

    private final Cell[] cells;

    private RegressionLikelihood(List<LinearPredictor> predictors, Row[][] rows, Cell[] cells) {
        this.predictors = predictors;
        this.rows = rows;
        this.cells = cells;
    }

    /** The order of the members' trials has no effect, even on rounding. */
    static RegressionLikelihood of(FormulaModel model, List<Member> members) {
        Map<Labels, Integer> points = new LinkedHashMap<>();
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            Links links = model.links(members.get(i).fixed());
            Map<Labels, List<Trial>> byPoint = new TreeMap<>((one, other) -> Arrays.compare(
                    one.values().toArray(String[]::new), other.values().toArray(String[]::new)));
            byPoint.putAll(
                    TrialOrder.sorted(members.get(i).trials()).stream().collect(Collectors.groupingBy(model::point)));
            for (Map.Entry<Labels, List<Trial>> cell : byPoint.entrySet()) {
                points.putIfAbsent(cell.getKey(), points.size());
                cells.add(new Cell(
                        i,
                        Objects.requireNonNull(points.get(cell.getKey())),
                        cell.getValue().size(),
                        exact(model.model().likelihood(cell.getValue()), links)));
            }
        }
        Row[][] rows = model.predictors().stream()
                .map(predictor -> points.keySet().stream().map(predictor::row).toArray(Row[]::new))
                .toArray(Row[][]::new);
        return new RegressionLikelihood(List.copyOf(model.predictors()), rows, cells.toArray(Cell[]::new));
    }

    private static SmoothFunction exact(Likelihood likelihood, Links links) {
        return (eta, slopes) -> {
            synchronized (likelihood) {
                return links.at(likelihood, eta, slopes);
            }
        };
    }

    /** The same with a stand-in for each cell's likelihood. */
    RegressionLikelihood with(Function<Cell, SmoothFunction> standIn) {
        return new RegressionLikelihood(
                predictors,
                rows,
                Arrays.stream(cells)
                        .map(cell -> new Cell(cell.member, cell.point, cell.trials, standIn.apply(cell)))
                        .toArray(Cell[]::new));
    }

    List<Cell> cells() {
        return List.of(cells);
    }

    int trials() {
        return cells().stream().mapToInt(Cell::trials).sum();
    }

    Row row(int axis, Cell cell) {
        return rows[axis][cell.point];
    }

    /** With the same predictors in every cell. */
    double pooled(double[] eta, double[] slopes) {
        Arrays.fill(slopes, 0);
        double[] its = new double[eta.length];
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.likelihood.at(eta, its);
            Vectors.add(slopes, 1, its);
        }
        return sum;
    }

    /** Also adds its partial derivatives to {@code slopes}. Both lists have an entry for each predictor. */
    double at(List<Coefficients> at, List<Coefficients> slopes) {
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
            byCell[axis] = etas(shaped[axis], its);
        }
        double sum = replaceBySlopes(byCell);
        for (int axis = 0; axis < axes; axis++) {
            addSlopes(shaped[axis], byCell[axis], slopes.get(axis));
            LinearPredictor predictor = predictors.get(axis);
            Coefficients its = at.get(axis);
            if (predictor.dog().isPresent()) {
                Row[] byWidth = Arrays.stream(rows[axis])
                        .map(row -> predictor.byWidth(row, its))
                        .toArray(Row[]::new);
                slopes.get(axis).fixed()[predictor.size() - 1] += Vectors.dot(etas(byWidth, its), byCell[axis]);
            }
        }
        return sum;
    }

    private double[] etas(Row[] byPoint, Coefficients at) {
        double[] shared = new double[byPoint.length];
        for (int point = 0; point < shared.length; point++) {
            shared[point] = LinearPredictor.fixedPart(byPoint[point], at);
        }
        double[] etas = new double[cells.length];
        for (int c = 0; c < cells.length; c++) {
            etas[c] =
                    shared[cells[c].point] + LinearPredictor.varyingPart(byPoint[cells[c].point], at, cells[c].member);
        }
        return etas;
    }

    /** Returns the log-likelihood at these predictors, by axis and cell. */
    private double replaceBySlopes(double[][] etas) {
        double[] eta = new double[etas.length];
        double[] slopes = new double[etas.length];
        double sum = 0;
        for (int c = 0; c < cells.length; c++) {
            for (int axis = 0; axis < eta.length; axis++) {
                eta[axis] = etas[axis][c];
            }
            sum += cells[c].likelihood.at(eta, slopes);
            for (int axis = 0; axis < eta.length; axis++) {
                etas[axis][c] = slopes[axis];
            }
        }
        return sum;
    }

    private void addSlopes(Row[] byPoint, double[] byCell, Coefficients slopes) {
        double[] shared = new double[byPoint.length];
        for (int c = 0; c < cells.length; c++) {
            shared[cells[c].point] += byCell[c];
            double[] z = byPoint[cells[c].point].varying();
            for (int k = 0; k < z.length; k++) {
                slopes.deviations()[cells[c].member * z.length + k] += byCell[c] * z[k];
            }
        }
        for (int point = 0; point < shared.length; point++) {
            double[] x = byPoint[point].fixed();
            for (int j = 0; j < x.length; j++) {
                slopes.fixed()[j] += shared[point] * x[j];
            }
        }
    }
}
