package memwheel.fitting.inference.optimising;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import memwheel.circular.Vectors;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds a local maximum inside a box by Fisher scoring in a trust region, with a secant correction; or by the BFGS rule alone, if
 * the likelihood gives no information. Commons Math has no optimiser that takes both gradients and bounds, and maxima here are
 * often on a bound.
 *
 * @param tolerance at each value, the gain in log-likelihood that is not worth another step
 * @param extrapolates whether a search starts near its maximum, and ends by taking the last step on trust, so that its value is an estimate
 */
record QuasiNewton(Objective objective, DoubleUnaryOperator tolerance, boolean extrapolates) {
    /** The largest trust region: the furthest that Newton's step may move any coordinate. */
    private static final double REACH = 1.5;

    /** That of the first step, which should not leave the hill that its start was chosen for. */
    private static final double FIRST_REACH = 0.5;

    /** Over a longer step, the change in the gradient says less of the curvature at its end than the information does. */
    private static final double SHORT_STEP = 0.4;

    private static final int MOST_STEPS = 400;
    private static final int MOST_RESTARTS = 4;

    /** A gradient that promises less than this may be no more than the error of a numerical integral. */
    private static final double NOISE = 2e-3;

    /** Where a numerical integral changes its grid, the likelihood can step by this much. A search may go over one. */
    private static final double SEAM = 0.02;

    /** A search that comes this near to a known peak, and is still below it, is taken to end there. */
    static final double MERGED = 0.25;

    private static final double PAST_CORNER = 1e-9;

    /** @param reach the size of the trust region around it */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(double[] x, double value, double reach) {}

    /** Searches each smooth piece of the likelihood in turn, for as long as crossing a corner leads higher. */
    Maximum maximise(double[] start, Curvature curvature, List<Maximum> known) {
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

    private Maximum maximiseWithin(SearchBounds box, double[] start, Curvature guess, List<Maximum> known) {
        Point here = new Point(start, objective.at(start), extrapolates ? REACH : FIRST_REACH);
        if (here.value == Double.NEGATIVE_INFINITY) {
            return new Maximum(start, here.value, new double[start.length], guess, false);
        }
        Objective.Derivatives first = objective.derivatives(start, box);
        double[] gradient = first.gradient();
        Curvature curvature = first.information().orElse(guess);
        int restarts = 0;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = curvature.step(here.x, gradient, box, REACH);
            double promise = Vectors.dot(gradient, step);
            double slight = tolerance.applyAsDouble(here.value);
            Point next = promise > slight ? search(box, here, gradient, curvature) : here;
            if (next.value <= here.value) {
                // What has been learnt of the curvature may be wrong, so ask the gradient alone.
                double plainPromise =
                        Vectors.dot(gradient, objective.firstGuess().step(here.x, gradient, box, REACH));
                boolean level = plainPromise < Math.max(NOISE, 30 * slight);
                if (extrapolates && level && promise <= slight) {
                    return new Maximum(
                            box.along(here.x, step, 1),
                            here.value + promise / 2,
                            MathArrays.ebeSubtract(gradient, curvature.fallOver(step)),
                            curvature,
                            true);
                }
                if (level || restarts++ == MOST_RESTARTS) {
                    return new Maximum(here.x, here.value, gradient, curvature, level || Math.abs(promise) < slight);
                }
                Point across = restarts == 1 && promise > slight ? along(box, here, step, 1) : here;
                if (!Arrays.equals(across.x, here.x) && across.value > here.value - SEAM) {
                    here = across;
                    gradient = objective.derivatives(here.x, box).gradient();
                } else {
                    here = new Point(here.x, here.value, REACH);
                    curvature = objective.firstGuess();
                }
                continue;
            }
            for (Maximum peak : known) {
                if (peak.value() >= next.value && peak.distanceTo(next.x) < MERGED) {
                    return peak;
                }
            }
            Objective.Derivatives there = objective.derivatives(next.x, box);
            curvature = after(box, MathArrays.ebeSubtract(next.x, here.x), gradient, curvature, there);
            here = next;
            gradient = there.gradient();
        }
        return new Maximum(here.x, here.value, gradient, curvature, false);
    }

    /** The curvature at the end of a step, given the gradient and the curvature at its start. */
    private static Curvature after(
            SearchBounds box, double[] step, double[] gradient, Curvature before, Objective.Derivatives there) {
        double[] fall = MathArrays.ebeSubtract(gradient, there.gradient());
        // On a bound a derivative can be huge, and says nothing of the coordinates that moved.
        Arrays.setAll(fall, i -> step[i] == 0 && box.lower(i) < box.upper(i) ? 0 : fall[i]);
        Curvature curvature = there.information().orElse(before);
        return there.information().isPresent() && length(step) > SHORT_STEP ? curvature : curvature.updated(step, fall);
    }

    /** A higher point within the trust region, which shrinks until there is one; where it began, if there is none. */
    private Point search(SearchBounds box, Point from, double[] gradient, Curvature curvature) {
        for (double reach = from.reach; ; ) {
            double[] step = curvature.step(from.x, gradient, box, reach);
            double promise = Vectors.dot(gradient, step);
            if (!(promise > tolerance.applyAsDouble(from.value) / 100)) {
                return from;
            }
            double length = length(step);
            Point to = along(box, from, step, 1);
            if (to.value < from.value && to.value > Double.NEGATIVE_INFINITY && length > SHORT_STEP / 2) {
                to = backOnTheRidge(box, to, 0.3 * length, from.value);
            }
            double gain = to.value - from.value;
            if (gain >= 1e-3 * promise) {
                double achieved = gain / curvature.gain(gradient, step);
                to = length < 0.99 * reach ? extended(box, from, step, promise, to) : to;
                return new Point(
                        to.x,
                        to.value,
                        achieved > 0.5 ? Math.min(REACH, 2 * reach) : achieved > 0.1 ? reach : 0.7 * length);
            }
            // The top of the parabola through what is known, but not too near either end.
            reach = length * Math.max(0.25, Math.min(0.5, promise / (2 * (promise - gain))));
        }
    }

    /** A straight step leaves a curved ridge. A short second one is taken if it promises to end above where the first began. */
    private Point backOnTheRidge(SearchBounds box, Point off, double reach, double began) {
        Objective.Derivatives there = objective.derivatives(off.x, box);
        if (there.information().isEmpty()) {
            return off;
        }
        Curvature curvature = there.information().get();
        double[] step = curvature.step(off.x, there.gradient(), box, reach);
        return off.value + curvature.gain(there.gradient(), step) > began ? along(box, off, step, 1) : off;
    }

    /** Goes on along a step for as long as the ground rises nearly in a straight line. */
    private Point extended(SearchBounds box, Point from, double[] step, double promise, Point end) {
        Point to = end;
        for (int times = 1; times < 50 && to.value - from.value > 0.85 * times * promise; times *= 3) {
            Point further = along(box, from, step, 3 * times);
            if (further.value <= to.value) {
                break;
            }
            to = further;
        }
        return to;
    }

    private Point along(SearchBounds box, Point from, double[] step, double times) {
        double[] x = box.along(from.x, step, times);
        return new Point(x, objective.at(x), from.reach);
    }

    private static double length(double[] step) {
        double length = 0;
        for (double each : step) {
            length = Math.max(length, Math.abs(each));
        }
        return length;
    }
}
