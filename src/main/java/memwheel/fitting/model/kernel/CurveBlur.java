package memwheel.fitting.model.kernel;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Vectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Convolution with a von Mises density, as a matrix that takes an {@link ErrorCurve}'s nodes to those of the result. */
public final class CurveBlur {
    /** The kernel is truncated where its log density is this far below its maximum. */
    private static final double NEGLIGIBLE = 45;

    /** Enough for a κ of 10⁴ over the widest step. */
    private static final int MOST_POINTS = 16;

    private static final List<GaussIntegrator> RULES = IntStream.rangeClosed(1, MOST_POINTS)
            .mapToObj(new GaussIntegratorFactory()::legendre)
            .toList();
    private static final double[] COSINES = IntStream.range(0, ErrorCurve.NODES)
            .mapToDouble(node -> Math.cos(ErrorCurve.error(node)))
            .toArray();
    private static final double[] SINES = IntStream.range(0, ErrorCurve.NODES)
            .mapToDouble(node -> Math.sin(ErrorCurve.error(node)))
            .toArray();

    /** Indexed [source node][destination node]. */
    private final double[][] weights = new double[ErrorCurve.NODES][ErrorCurve.NODES];

    private final double[][] byKappa = new double[ErrorCurve.NODES][ErrorCurve.NODES];
    private final int parameter;

    /** @param parameter the index of κ in the gradient */
    public CurveBlur(double kappa, int parameter) {
        this.parameter = parameter;
        Concentration noise = Concentration.times(1, kappa);
        for (int node = ErrorCurve.ORIGIN; node < ErrorCurve.FAR_END; node++) {
            double from = ErrorCurve.error(node);
            double half = (ErrorCurve.error(node + 1) - from) / 2;
            GaussIntegrator rule = RULES.get((int) Math.min(MOST_POINTS - 1, 2 + 3 * half * Math.sqrt(kappa)));
            for (int i = 0; i < rule.getNumberOfPoints(); i++) {
                spreadFrom(from + half * (1 + rule.getPoint(i)), half * rule.getWeight(i), noise);
            }
        }
    }

    /** Adds the contributions of the errors +e and −e to every destination node. */
    private void spreadFrom(double error, double width, Concentration noise) {
        double cosine = Math.cos(error);
        double sine = Math.sin(error);
        double least = 1 - NEGLIGIBLE / noise.error().kappa();
        double[] densities = new double[ErrorCurve.NODES];
        double[] gradient = new double[ErrorCurve.NODES];
        for (int node = 0; node < ErrorCurve.NODES; node++) {
            for (int side = -1; side <= 1; side += 2) {
                double apart = COSINES[node] * cosine + side * SINES[node] * sine;
                double density = apart > least ? width * noise.density(apart) : 0;
                densities[node] += density;
                gradient[node] += density * noise.score(apart);
            }
        }
        CubicInterpolation place = CubicInterpolation.at(ErrorCurve.position(error));
        double[] shares = {place.before(), place.at(), place.next(), place.after()};
        for (int i = 0; i < shares.length; i++) {
            int giver = ErrorCurve.ORIGIN + place.node() - 1 + i;
            addTo(weights[giver], shares[i], densities);
            addTo(byKappa[giver], shares[i], gradient);
        }
    }

    public ErrorCurve of(ErrorCurve curve) {
        ErrorCurve blurred = new ErrorCurve(curve.rows.length - 1);
        for (int node = 0; node < ErrorCurve.NODES; node++) {
            for (int row = 0; row < curve.rows.length; row++) {
                addTo(blurred.rows[row], curve.rows[row][node], weights[node]);
            }
            addTo(blurred.rows[parameter + 1], curve.rows[0][node], byKappa[node]);
        }
        // Far down a steep flank the cubics can overshoot below 0, but no blur is lower than the curve's far end.
        int far = ErrorCurve.FAR_END;
        for (int node = 0; node < ErrorCurve.NODES; node++) {
            if (blurred.rows[0][node] < curve.rows[0][far] / 2) {
                for (int row = 0; row < curve.rows.length; row++) {
                    blurred.rows[row][node] = curve.rows[row][far] / 2;
                }
            }
        }
        return blurred;
    }

    private static void addTo(double[] sum, double multiple, double[] terms) {
        if (multiple != 0) {
            Vectors.add(sum, multiple, terms);
        }
    }
}
