package memwheel.fitting.inference.optimising;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import memwheel.circular.Vectors;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds a local maximum inside a box by a quasi-Newton method. Commons Math has no optimiser that takes both
 * gradients and bounds, and maxima here are often on a bound.
 *
 * @param tolerance at each value, the gain in log-likelihood that is not worth another step
 * @param extrapolates whether a search ends by taking that last step on trust, so that its value is an estimate
 */
record QuasiNewton(Objective objective, DoubleUnaryOperator tolerance, boolean extrapolates) {
    private static final int MOST_STEPS = 400;
    private static final int MOST_RESTARTS = 4;

    /** A gradient that promises less than this may be no more than the error of a numerical integral. */
    private static final double NOISE = 2e-3;

    /** Where a numerical integral changes its grid, the likelihood can step by this much. A search may go over one. */
    private static final double SEAM = 0.02;

    /** A search that comes this near to a known peak, and is still below it, is taken to end there. */
    static final double MERGED = 0.1;

    private static final double PAST_CORNER = 1e-9;

    /** Searches each smooth piece of the likelihood in turn, for as long as crossing a corner leads higher. */
    Maximum maximise(double[] start, BfgsCurvature curvature, List<Maximum> known) {
        ParameterSpace space = objective.space();
        SearchBounds box = space.smoothBoxAround(start);
        Maximum peak = maximiseWithin(box, start, curvature, known);
        for (int i = 0; i < start.length && !known.contains(peak); i++) {
            if (space.box().isInterior(peak.x(), i) && !box.isInterior(peak.x(), i)) {
                double[] across = peak.x().clone();
                across[i] += peak.x()[i] >= box.upper(i) ? PAST_CORNER : -PAST_CORNER;
                SearchBounds beyond = space.smoothBoxAround(across);
                Maximum next = maximiseWithin(beyond, across, peak.curvature(), known);
                if (next.value() > peak.value() + tolerance.applyAsDouble(peak.value())) {
                    peak = next;
                    box = beyond;
                    i = -1;
                }
            }
        }
        return peak;
    }

    private Maximum maximiseWithin(SearchBounds box, double[] start, BfgsCurvature guess, List<Maximum> known) {
        Maximum here = new Maximum(start, objective.at(start), guess, false);
        if (here.value() == Double.NEGATIVE_INFINITY) {
            return here;
        }
        double[] gradient = objective.gradient(here.x(), box);
        int restarts = 0;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = here.curvature().step(here.x(), gradient, box);
            double promise = Vectors.dot(gradient, step);
            double slight = tolerance.applyAsDouble(here.value());
            Maximum next = promise > slight ? search(box, here, step, promise) : here;
            if (next.value() <= here.value()) {
                // What has been learnt of the curvature may be wrong, so ask the gradient alone.
                double plainPromise =
                        Vectors.dot(gradient, objective.firstGuess().step(here.x(), gradient, box));
                boolean level = plainPromise < Math.max(NOISE, 30 * slight);
                if (extrapolates && level && promise <= slight) {
                    return new Maximum(
                            box.along(here.x(), step, 1), here.value() + promise / 2, here.curvature(), true);
                }
                if (level || restarts++ == MOST_RESTARTS) {
                    return new Maximum(here.x(), here.value(), here.curvature(), level || Math.abs(promise) < slight);
                }
                Maximum across = restarts == 1 && promise > slight ? along(box, here, step, 1) : here;
                if (across.distanceTo(here.x()) > 0 && across.value() > here.value() - SEAM) {
                    here = across;
                    gradient = objective.gradient(here.x(), box);
                } else {
                    here = new Maximum(here.x(), here.value(), objective.firstGuess(), false);
                }
                continue;
            }
            for (Maximum peak : known) {
                if (peak.value() >= next.value() && peak.distanceTo(next.x()) < MERGED) {
                    return peak;
                }
            }
            double[] nextGradient = objective.gradient(next.x(), box);
            double[] moved = MathArrays.ebeSubtract(next.x(), here.x());
            double[] fall = MathArrays.ebeSubtract(gradient, nextGradient);
            Arrays.setAll(fall, i -> moved[i] == 0 ? 0 : fall[i]);
            here = new Maximum(next.x(), next.value(), here.curvature().updated(moved, fall), false);
            gradient = nextGradient;
        }
        return here;
    }

    /** A point along the step that gains a fair part of what was promised; where it began, if there is none. */
    private Maximum search(SearchBounds box, Maximum from, double[] step, double promise) {
        double length = 1;
        Maximum to = along(box, from, step, length);
        while (to.value() < from.value() + 1e-3 * length * promise) {
            // The top of the parabola through what is known, but not too near either end.
            double top = length * promise / (2 * (length * promise - (to.value() - from.value())));
            length *= Math.max(0.1, Math.min(0.5, top));
            if (length * promise < tolerance.applyAsDouble(from.value()) / 100) {
                return from;
            }
            to = along(box, from, step, length);
        }
        while (length >= 1 && length < 50 && to.value() - from.value() > 0.85 * length * promise) {
            length *= 3;
            Maximum further = along(box, from, step, length);
            if (further.value() <= to.value()) {
                break;
            }
            to = further;
        }
        return to;
    }

    private Maximum along(SearchBounds box, Maximum from, double[] step, double length) {
        double[] x = box.along(from.x(), step, length);
        return new Maximum(x, objective.at(x), from.curvature(), false);
    }
}
