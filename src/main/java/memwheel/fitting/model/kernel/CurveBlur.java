package memwheel.fitting.model.kernel;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Convolution with a von Mises density, as a matrix that takes an {@link ErrorCurve}'s nodes to those of the result. */
public final class CurveBlur {

    /** A kernel is left out where its log density is this far below its maximum at every node. */
    private static final double NEGLIGIBLE = 45;

    /** How far the nodes go beyond π. */
    private static final double OVERHANG = ErrorCurve.error(ErrorCurve.NODES - 1) - Math.PI;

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

    private static final ThreadLocal<Optional<CurveBlur>> LAST = ThreadLocal.withInitial(Optional::empty);

    private final double kappa;

    /** Indexed [source node][destination node]. */
    private final double[][] weights = new double[ErrorCurve.NODES][ErrorCurve.NODES];

    private final double[][] byKappa = new double[ErrorCurve.NODES][ErrorCurve.NODES];

    /** One for each destination node. */
    private final Lanes lanes = new Lanes(ErrorCurve.NODES);

    /** Scratch rows: 1 − cos(the node's error ∓ e), the part of that which both signs share, and the kernel around −e. */
    private final double[] falls = lanes.row();

    private final double[] common = lanes.row();
    private final double[] mirrored = lanes.row();

    /** A search often holds the noise still, on a bound or for a profile, so each thread keeps the last that it made. */
    public static CurveBlur with(double kappa) {
        if (LAST.get().filter(last -> last.kappa == kappa).isEmpty()) {
            LAST.set(Optional.of(new CurveBlur(kappa)));
        }
        return LAST.get().orElseThrow();
    }

    private CurveBlur(double kappa) {
        this.kappa = kappa;
        Concentration noise = Concentration.times(1, kappa);
        IntStream.range(ErrorCurve.ORIGIN, ErrorCurve.FAR_END)
                .forEach(node -> lanes.briefly(() -> spreadFrom(node, noise)));
    }

    /** Adds what the errors between a node and the next give to every destination node. */
    private void spreadFrom(int node, Concentration noise) {
        double from = ErrorCurve.error(node);
        double half = (ErrorCurve.error(node + 1) - from) / 2;
        GaussIntegrator rule = RULES.get((int) Math.min(MOST_POINTS - 1, 2 + 3 * half * Math.sqrt(kappa)));
        double[][] densities = lanes.rows(rule.getNumberOfPoints());
        double[][] derivatives = lanes.rows(densities.length);
        double[][] shares = new double[4][densities.length];
        for (int i = 0; i < densities.length; i++) {
            double error = from + half * (1 + rule.getPoint(i));
            double width = half * rule.getWeight(i);
            kernelAround(error, noise, densities[i], derivatives[i]);
            CubicInterpolation place = CubicInterpolation.at(ErrorCurve.position(error));
            shares[0][i] = width * place.before();
            shares[1][i] = width * place.at();
            shares[2][i] = width * place.next();
            shares[3][i] = width * place.after();
        }
        for (int i = 0; i < shares.length; i++) {
            int giver = node - 1 + i;
            lanes.combine(weights[giver], shares[i], densities, weights[giver]);
            lanes.combine(byKappa[giver], shares[i], derivatives, byKappa[giver]);
        }
    }

    /** Writes the sum of the kernels around +e and −e at every node, and its derivative in κ. */
    private void kernelAround(double error, Concentration noise, double[] densities, double[] derivatives) {

        double sine = Math.sin(error);
        double cosine = Math.cos(error);
        lanes.add(lanes.ones, -cosine, COSINES, common);
        // The node that is nearest to −e is at one end of the table.
        int sides =
                kappa * (1 - Math.cos(Math.max(0, Math.min(error, Math.PI - error) - OVERHANG))) < NEGLIGIBLE ? 2 : 1;
        for (int side = 0; side < sides; side++) {
            double[] density = side == 0 ? densities : mirrored;
            lanes.add(common, side == 0 ? -sine : sine, SINES, falls);
            lanes.decay(noise.density(1), lanes.scale(kappa, falls, 0, density));
            lanes.addProduct(
                    side == 0 ? lanes.zeros : derivatives,
                    density,
                    lanes.scale(-1, falls, 1 - noise.resultant(), falls),
                    derivatives);
        }
        if (sides == 2) {
            lanes.add(densities, 1, mirrored, densities);
        }
    }

    /** The curve blurred, given the index of κ in its gradient. */
    public ErrorCurve of(ErrorCurve curve, int parameter) {
        ErrorCurve blurred = new ErrorCurve(curve.rows.length - 1);
        for (int row = 0; row < curve.rows.length; row++) {
            lanes.combine(lanes.zeros, curve.rows[row], weights, blurred.rows[row]);
        }
        lanes.combine(blurred.rows[parameter + 1], curve.rows[0], byKappa, blurred.rows[parameter + 1]);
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
}
