package memwheel.fitting.inference.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Vectors;
import memwheel.fitting.formula.FormulaModel;
import memwheel.fitting.formula.Links;
import memwheel.fitting.inference.optimising.Maximum;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Where a search over plain coordinates ended. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Climb(double[] x, double height, boolean converged) {
    private static final double FURTHEST = 1000;

    /** A start further out on a link scale would be on ground too level to climb from. */
    private static final double FURTHEST_START = 4;

    /** The best of the climbs from these starts, up a function of so many trials that also writes its slopes. */
    static Climb of(SmoothFunction function, int trials, List<double[]> starts) {
        List<String> names =
                IntStream.range(0, starts.get(0).length).mapToObj(i -> "x" + i).toList();
        Likelihood objective = (p, slopes) -> function.at(array(p), slopes);
        Maximum best = Maximum.of(
                objective,
                names.stream()
                        .map(name -> Parameter.signed(name, -FURTHEST, FURTHEST, 0, 1))
                        .toList(),
                trials,
                starts.stream().map(start -> Values.of(names, start)).toList());
        return new Climb(array(best.values()), best.height(), best.converged());
    }

    private static double[] array(Values values) {
        return values.numbers().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The model's own starts, as linear predictors. */
    static List<double[]> starts(FormulaModel model, Values fixed) {
        Links links = model.links(fixed);
        return model.model().starts(model.design()).stream()
                .map(start -> tamed(model, links.eta(fixed.or(start).completed(model.parameters()))))
                .toList();
    }

    /** These linear predictors, each brought near enough to its typical value to serve as a start. */
    static double[] tamed(FormulaModel model, double[] eta) {
        double[] tamed = new double[eta.length];
        Arrays.setAll(tamed, axis -> {
            Parameter parameter = model.predictors().get(axis).parameter();
            double typical = Links.onLink(parameter, parameter.typical());
            double reach = parameter.link().equals(Link.IDENTITY) ? FURTHEST : FURTHEST_START;
            return Math.max(typical - reach, Math.min(typical + reach, eta[axis]));
        });
        return tamed;
    }

    /** Minus the second derivatives of a function here, by central differences of its slopes. */
    RealMatrix information(SmoothFunction function) {
        double step = 1e-3;
        double[][] rows = new double[x.length][x.length];
        double[] slopes = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] beside = x.clone();
                beside[i] += side * step;
                function.at(beside, slopes);
                Vectors.add(rows[i], -side / (4 * step), slopes);
            }
        }
        RealMatrix half = MatrixUtils.createRealMatrix(rows);
        return half.add(half.transpose());
    }
}
