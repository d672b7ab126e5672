package memwheel.fitting.inference.optimising;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.inference.BartlettCorrection;
import org.apache.commons.math3.util.MathArrays;

/**
 * The profile likelihood on one side of a peak: the best fits with one parameter pinned at strides towards its bound.
 * Wherever it rises again there is another peak, and where it has fallen far enough, usually by 1.92, the 95% interval ends.
 * The first stride goes to where the peak's curvature puts that end. The walk goes on only while the profile is shallower than a
 * parabola, so it is long only if the data say little, which is when peaks multiply.
 */
final class LikelihoodProfile {
    /** A fall in log-likelihood beyond which no peak is sought. */
    private static final double HOPELESS = 4;

    private static final double LONGEST_STRIDE = 1;
    private static final double STEEPEST_RIDGE = 4;
    private static final double AT_THE_BOUND = 1e-9;

    /** The gain that a pinned fit may leave: at the end of the interval, and elsewhere. */
    private static final double TOLERANCE = 3e-3;

    private static final double ROUGH_TOLERANCE = 0.02;

    /** Newton's last step to the end is taken on trust if the root is this close to its critical value. */
    private static final double CLOSE_ENOUGH = 0.1;

    /** That step must also be no more than this share of the distance from the peak. */
    private static final double SHORT_WAY = 0.15;

    private record Crossing(double coordinate, Maximum nearest) {}

    private final Objective objective;
    private final int i;
    private final int side;
    private final double limit;
    private final double top;

    /** The root of twice the fall is nearly linear in the coordinate, and is this at the end of an interval. */
    private final double criticalRoot;

    private final List<Maximum> path = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;

    /** @param side 1 towards the upper bound, −1 towards the lower */
    LikelihoodProfile(Objective objective, Maximum peak, int i, int side, BartlettCorrection correction) {
        this.objective = objective;
        this.criticalRoot = correction.criticalRoot();
        this.i = i;
        this.side = side;
        this.limit = objective.space().coordinate(i, objective.space().limit(i, side > 0));
        this.top = peak.value();
        walk(peak);
    }

    private void walk(Maximum from) {
        path.add(from);
        for (Maximum here = from; toLimit(here) > AT_THE_BOUND && !isHopeless(here); ) {
            double stride = Math.min(Math.max(1e-3, stride(here)), Math.min(LONGEST_STRIDE, toLimit(here)));
            here = refit(here.x()[i] + side * stride, here, tangent(here));
            path.add(here);
        }
    }

    /** Whether the walk has reached the interval's end, and has fallen far, or would if it went as far again at this slope. */
    private boolean isHopeless(Maximum fit) {
        return (root(fit) > criticalRoot || isNearTheEnd(fit))
                && top - fit.value() + Math.min(LONGEST_STRIDE, travelled(fit)) * Math.max(0, slope(fit)) >= HOPELESS;
    }

    /** To the end of the interval or, from there, to hopeless ground. */
    private double stride(Maximum here) {
        double target = root(here) < criticalRoot - CLOSE_ENOUGH
                ? criticalRoot + CLOSE_ENOUGH / 2
                : 1.1 * Math.sqrt(2 * HOPELESS);
        if (travelled(here) == 0) {
            // A peak on a bound has a slope as well as a curvature.
            double slope = Math.max(0, slope(here));
            return target * target / (slope + Math.sqrt(slope * slope + target * target / tangent(here)[i]));
        }
        double further = distanceTo(target, here);
        return Math.min(further > 0 ? further : Double.POSITIVE_INFINITY, 3 * travelled(here));
    }

    /** The places from which a search may reach another peak. */
    List<double[]> localMaxima() {
        IntPredicate rises =
                k -> k < path.size() && path.get(k).value() > path.get(k - 1).value() + TOLERANCE;
        return IntStream.range(1, path.size())
                .filter(k -> rises.test(k) && !rises.test(k + 1))
                .mapToObj(k -> path.get(k).x())
                .toList();
    }

    /** The places on the walk that lie within the interval, and so belong in those of the other parameters too. */
    Stream<double[]> withinInterval() {
        return path.stream().filter(fit -> root(fit) < criticalRoot).map(Maximum::x);
    }

    boolean reachesTheBound() {
        return toLimit(path.get(path.size() - 1)) <= AT_THE_BOUND;
    }

    /** The greatest value of any pinned fit so far. */
    double highest() {
        return highest;
    }

    /**
     * The end of the interval; the bound, if the likelihood has not fallen enough by then.
     *
     * @param rivals places on other ridges, which are followed if they are higher at the end or beyond it
     * @param furthest the place furthest out that any profile so far has found within its own interval
     */
    double end(List<double[]> rivals, Optional<double[]> furthest) {
        int last = path.size() - 1;
        while (root(path.get(last)) >= criticalRoot) {
            last--;
        }
        Maximum outside = path.get(Math.min(last + 1, path.size() - 1));
        if (root(outside) < criticalRoot && !isNearTheEnd(outside)) {
            return objective.space().limit(i, side > 0);
        }
        Crossing crossing = crossing(path.get(last), outside);
        double end = crossing.coordinate;
        List<double[]> others = new ArrayList<>(rivals);
        furthest.filter(x -> side * (x[i] - end) > 0).ifPresent(others::add);
        // A long stride may have strayed onto another ridge, which may be the higher one nearer in.
        if (crossing.nearest.distanceTo(outside.x()) > LONGEST_STRIDE) {
            others.add(outside.x());
        }
        Maximum best = crossing.nearest;
        for (double[] rival : others) {
            boolean beyond =
                    side * (rival[i] - end) > 0 && 2 * (top - objective.value(rival)) < criticalRoot * criticalRoot;
            Maximum other = maximise(beyond ? rival[i] : end, rival, objective.firstGuess(), List.of(best));
            best = isWithin(other) && (!isWithin(best) || toLimit(other) < toLimit(best)) ? other : best;
        }
        if (isWithin(best)
                && toLimit(best) < toLimit(path.get(last))
                && !(best.equals(crossing.nearest) && isNearTheEnd(best))) {
            walk(best);
            return end(rivals, furthest);
        }
        return objective.space().value(i, end);
    }

    /** By Newton's method on the root or, where that leaves the bracket, by false position. */
    private Crossing crossing(Maximum inside, Maximum outside) {
        Maximum nearest = criticalRoot - root(inside) < root(outside) - criticalRoot ? inside : outside;
        double guess = nearest.x()[i] + side * distanceTo(criticalRoot, nearest);
        double span = outside.x()[i] - inside.x()[i];
        if (isNearTheEnd(nearest)) {
            return new Crossing(guess, nearest);
        } else if (Math.abs(span) < 1e-4) {
            // The outer fit fell onto a lower ridge, and the inner one may lead further.
            return new Crossing(inside.x()[i], inside);
        }
        double fraction = (guess - inside.x()[i]) / span;
        if (!(fraction > 0.02 && fraction < 0.98)) {
            fraction = Math.max(0.15, Math.min(0.85, (criticalRoot - root(inside)) / (root(outside) - root(inside))));
        }
        // The line between two fits says nothing if they lie on different ridges.
        double[] trend = inside.distanceTo(outside.x()) < STEEPEST_RIDGE * Math.abs(span)
                ? MathArrays.ebeSubtract(outside.x(), inside.x())
                : tangent(inside);
        Maximum between = refit(inside.x()[i] + fraction * span, inside, trend);
        return root(between) < criticalRoot ? crossing(between, outside) : crossing(inside, between);
    }

    /** The best fit at a coordinate, sought where the ridge through another fit is heading. */
    private Maximum refit(double coordinate, Maximum from, double[] trend) {
        double[] predicted = objective.space().box().along(from.x(), trend, (coordinate - from.x()[i]) / trend[i]);
        Maximum fit = maximise(coordinate, predicted, from.curvature(), List.of());
        if (fit.converged()) {
            return fit;
        }
        Maximum retried = maximise(coordinate, from.x(), objective.firstGuess(), List.of());
        return retried.value() > fit.value() ? retried : fit;
    }

    private Maximum maximise(double coordinate, double[] start, Curvature curvature, List<Maximum> known) {
        Objective pinned = objective.pinned(i, objective.space().value(i, coordinate));
        Maximum fit = new QuasiNewton(pinned, this::tolerance, true)
                .maximise(pinned.space().balanced(start), curvature, known);
        highest = Math.max(highest, fit.value());
        return fit;
    }

    /** Beyond the end of the interval, the tolerance grows with the square of the further fall. */
    private double tolerance(double value) {
        double further = Math.min(top - value - criticalRoot * criticalRoot / 2, HOPELESS);
        return Math.abs(further) < 0.35 ? TOLERANCE : ROUGH_TOLERANCE * Math.pow(Math.max(1, further), 2);
    }

    /** Whether a fit is within the interval by more than its own error. */
    private boolean isWithin(Maximum fit) {
        return root(fit) < criticalRoot - CLOSE_ENOUGH / 4;
    }

    private boolean isNearTheEnd(Maximum fit) {
        return Math.abs(root(fit) - criticalRoot) < CLOSE_ENOUGH
                && slope(fit) > 0
                && Math.abs(distanceTo(criticalRoot, fit)) < SHORT_WAY * Math.min(LONGEST_STRIDE, travelled(fit));
    }

    /** Onwards to where the root has a value, by one step of Newton's method. */
    private double distanceTo(double root, Maximum fit) {
        return (root - root(fit)) * root(fit) / slope(fit);
    }

    /** How fast the profile falls. At a best fit, that is the likelihood's derivative in the pinned coordinate alone. */
    private double slope(Maximum fit) {
        return -side * fit.gradient()[i];
    }

    private double[] tangent(Maximum fit) {
        return fit.covariance(i, objective.space().box());
    }

    private double travelled(Maximum fit) {
        return side * (fit.x()[i] - path.get(0).x()[i]);
    }

    private double toLimit(Maximum fit) {
        return side * (limit - fit.x()[i]);
    }

    private double root(Maximum fit) {
        return Math.sqrt(2 * Math.max(0, top - fit.value()));
    }
}
