package memwheel.fitting.inference.optimising;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import memwheel.circular.Vectors;
import memwheel.fitting.inference.BartlettCorrection;
import memwheel.fitting.model.DifferentiableFunction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The profile likelihood of any smooth function g of unbounded coordinates, such as a parameter in one cell of a regression.
 * Whatever K and ψ are, the maximum of ℓ − K (g − ψ)² / 2 is the best fit that has its own value of g. So moving ψ traces the
 * profile, and no constraint is needed.
 */
public final class FunctionProfile {

    private static final double CLOSE_ENOUGH = 0.01;
    private static final double TOLERANCE = 1e-3;
    private static final int MOST_PROBES = 25;

    /** K, in units of the curvature of the profile itself. */
    private static final double STIFFNESS = 16;

    /** The first step takes g's standard error to be at most this, since it is huge where a share has run out to 0. */
    private static final double WIDEST_FIRST_STEP = 0.5;

    /** The least curvature that is believed in any direction. */
    private static final double LEVEL = 1e-4;

    /** A gain that is too large to be the error of a search. */
    private static final double HIGHER = 0.01;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Probe(double psi, double g, double root, double[] x) {}

    private final DifferentiableFunction logLik;
    private final int trials;
    private final double criticalRoot;
    private final Maximum peak;
    private final UnaryOperator<double[]> start;
    private final RealMatrix information;
    private final RealMatrix covariance;
    private boolean missed;

    /** @param start moves a point off any level ground, from which a search could not return */
    public FunctionProfile(
            DifferentiableFunction logLik,
            int trials,
            Maximum peak,
            UnaryOperator<double[]> start,
            BartlettCorrection correction) {
        this.logLik = logLik;
        this.criticalRoot = correction.criticalRoot();
        this.trials = trials;
        this.peak = peak;
        this.start = start;
        RealMatrix observed = peak.information(logLik);
        EigenDecomposition eigen = new EigenDecomposition(
                Double.isFinite(observed.getFrobeniusNorm())
                        ? observed
                        : MatrixUtils.createRealIdentityMatrix(peak.x().length).scalarMultiply(LEVEL));
        information = rebuilt(eigen, curvature -> Math.max(1, curvature));
        covariance = rebuilt(eigen, curvature -> 1 / Math.max(LEVEL, curvature));
    }

    private static RealMatrix rebuilt(EigenDecomposition eigen, DoubleUnaryOperator eigenvalue) {
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(eigen.getRealEigenvalues())
                        .map(eigenvalue)
                        .toArray()))
                .multiply(eigen.getVT());
    }

    private static DifferentiableFunction smooth(ToDoubleFunction<double[]> g) {
        return DifferentiableFunction.byDifferences(g, (i, value) -> 1e-6);
    }

    /** By the delta method, from the curvature at the maximum. */
    public double standardError(ToDoubleFunction<double[]> g) {
        double[] gradient = new double[peak.x().length];
        smooth(g).at(peak.x(), gradient);
        return Math.sqrt(Vectors.dot(gradient, covariance.operate(gradient)));
    }

    /**
     * An end of g's 95% interval; infinite if the likelihood has not fallen enough by the limit.
     *
     * @param side 1 for the upper, −1 for the lower
     */
    public double end(ToDoubleFunction<double[]> g, int side, double limit) {
        double best = g.applyAsDouble(peak.x());
        double error = standardError(g);
        double scale = error > 0 ? Math.min(error, WIDEST_FIRST_STEP) : WIDEST_FIRST_STEP;
        Probe inside = new Probe(best, best, 0, peak.x());
        Probe outside = null;
        double psi = best + side * criticalRoot * scale * (1 + 1 / STIFFNESS);
        for (int probes = 0; probes < MOST_PROBES; probes++) {
            if (outside == null && (side * (inside.g - limit) > -1e-6 || side * (inside.psi - limit) > 2)) {
                break;
            }
            Probe probe = probe(smooth(g), STIFFNESS / (scale * scale), psi, inside.x);
            if (Math.abs(probe.root - criticalRoot) < CLOSE_ENOUGH) {
                return best + (probe.g - best) * criticalRoot / probe.root;
            } else if (probe.root < criticalRoot) {
                inside = probe;
            } else {
                outside = probe;
            }
            psi = outside == null
                    ? best + (psi - best) * Math.min(3, criticalRoot / probe.root)
                    : inside.psi
                            + Math.max(0.1, Math.min(0.95, fraction(inside, outside))) * (outside.psi - inside.psi);
        }
        return outside == null
                ? side * Double.POSITIVE_INFINITY
                : inside.g + fraction(inside, outside) * (outside.g - inside.g);
    }

    /** Whether any profile so far has met a higher likelihood than the peak's. */
    public boolean missed() {
        return missed;
    }

    private double fraction(Probe inside, Probe outside) {
        return (criticalRoot - inside.root) / (outside.root - inside.root);
    }

    private Probe probe(DifferentiableFunction g, double stiffness, double psi, double[] near) {
        double[] ofG = new double[near.length];
        DifferentiableFunction penalised = (x, gradient) -> {
            double excess = g.at(x, ofG) - psi;
            double value = logLik.at(x, gradient) - stiffness * excess * excess / 2;
            Vectors.add(gradient, -stiffness * excess, ofG);
            return value;
        };
        double[] from = start.apply(near);
        g.at(from, ofG);
        RealVector direction = MatrixUtils.createRealVector(ofG);
        Curvature curvature = new Curvature(information
                .add(direction.outerProduct(direction).scalarMultiply(stiffness))
                .getData());
        double[] x = new QuasiNewton(Objective.unbounded(penalised, near.length, trials), value -> TOLERANCE, false)
                .maximise(from, curvature, List.of())
                .x();
        double fall = peak.value() - logLik.at(x);
        missed |= fall < -HIGHER;
        return new Probe(psi, g.at(x), Math.sqrt(2 * Math.max(0, fall)), x);
    }
}
