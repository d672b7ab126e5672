package memwheel.fitting.inference.optimising;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import memwheel.fitting.model.DifferentiableFunction;
import memwheel.fitting.model.Information;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.util.MathArrays;

/**
 * A log-likelihood over the coordinates of a {@link ParameterSpace}. Scaling all the weights of the shares changes no
 * value, so a penalty, which is 0 at any maximum, holds their sum in place. For one thread.
 */
final class Objective {

    private static final double OFF_CORNER = 1e-10;

    /** Added to the information, which is singular where a parameter has no effect. */
    private static final double RIDGE = 1e-3;

    private static final Parameter UNBOUNDED = Parameter.signed("x", -1000, 1000, 0, 1);

    /** The gradient, and the Fisher information if the likelihood gives it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Derivatives(double[] gradient, Optional<Curvature> information) {}

    private final DifferentiableFunction likelihood;
    private final ParameterSpace space;
    private final int trials;
    /** At the point that was last differentiated, as is the information. */
    private final double[] byParameter;

    private Information information = Information.UNWANTED;
    private double[] differentiatedAt = {};

    /** @param likelihood a function of the values of the space's parameters */
    Objective(DifferentiableFunction likelihood, ParameterSpace space, int trials) {
        this.likelihood = likelihood;
        this.space = space;
        this.trials = trials;
        this.byParameter = new double[space.size()];
    }

    /** For a function whose coordinates need no scaling and have no bounds of their own. */
    static Objective unbounded(DifferentiableFunction function, int dimension, int trials) {
        return new Objective(
                function, ParameterSpace.of(Collections.nCopies(dimension, UNBOUNDED), Values.NONE), trials);
    }

    ParameterSpace space() {
        return space;
    }

    Objective pinned(int i, double value) {
        return new Objective(likelihood, space.pinned(i, value), trials);
    }

    /** A guess at how sharply the objective curves along any coordinate, from nothing but the number of trials. */
    Curvature firstGuess() {
        double[][] diagonal = new double[space.size()][space.size()];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i][i] = 1 + trials / 20.0;
        }
        return new Curvature(diagonal);
    }

    /** The value at a point whose gradient is likely to be wanted next; −∞ where the model gives no number. */
    double at(double[] x) {
        differentiatedAt = Arrays.copyOf(x, x.length);
        information = new Information(x.length);
        return penalised(likelihood.at(space.numbers(x), byParameter, information), x);
    }

    /** The value alone. */
    double value(double[] x) {
        return penalised(likelihood.at(space.numbers(x)), x);
    }

    private double penalised(double logLik, double[] x) {
        double excess = space.excess(x);
        return Double.isFinite(logLik) ? logLik - trials * excess * excess / 2 : Double.NEGATIVE_INFINITY;
    }

    /** The derivatives at a point of a box. */
    Derivatives derivatives(double[] x, SearchBounds box) {
        double[] smooth = offCorners(x, box);
        if (!Arrays.equals(smooth, differentiatedAt)) {
            at(smooth);
        }
        double[][] jacobian = space.jacobian(x);
        double[] ofExcess = jacobian[x.length];
        double[] gradient = MathArrays.scale(-trials * space.excess(x), ofExcess);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                gradient[i] += jacobian[j][i] == 0 ? 0 : jacobian[j][i] * byParameter[j];
            }
            // Beside an impossible trial a derivative can overflow, and then only its sign matters.
            gradient[i] = Double.isNaN(gradient[i]) ? 0 : Math.max(-1e12, Math.min(1e12, gradient[i]));
        }
        Information inCoordinates = new Information(x.length);
        inCoordinates.add(information, jacobian);
        if (!inCoordinates.isKnown()) {
            return new Derivatives(gradient, Optional.empty());
        }
        double[][] matrix = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                matrix[i][j] = inCoordinates.at(i, j) + trials * ofExcess[i] * ofExcess[j] + (i == j ? RIDGE : 0);
            }
        }
        return new Derivatives(gradient, Optional.of(new Curvature(matrix)));
    }

    /** A corner has two derivatives, and the one that counts is on the side of the box. */
    private double[] offCorners(double[] x, SearchBounds box) {
        double[] moved = Arrays.copyOf(x, x.length);
        for (int i = 0; i < x.length; i++) {
            if (space.isFree(i) && !space.parameter(i).corners().isEmpty() && !box.isInterior(x, i)) {
                moved[i] += x[i] <= box.lower(i) ? OFF_CORNER : -OFF_CORNER;
            }
        }
        return moved;
    }
}
