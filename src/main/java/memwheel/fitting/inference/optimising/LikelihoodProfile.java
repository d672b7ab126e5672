package memwheel.fitting.inference.optimising;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.inference.BartlettCorrection;
import org.apache.commons.math3.util.MathArrays;

/**
 * The profile likelihood on one side of a peak: the best fits with one parameter pinned at strides towards its bound.
 * Wherever it rises again there is another peak, and where it has fallen far enough, usually by 1.92, the 95% interval ends. It stops once
 * the fit is hopeless, so it is long only if the data say little, which is when peaks multiply.
 */
final class LikelihoodProfile {
    /** A fall in log-likelihood beyond which no peak is sought. */
    private static final double HOPELESS = 4;

    private static final double LONGEST_STRIDE = 1;
    private static final double STEEPEST_RIDGE = 4;
    private static final double TOLERANCE = 2e-3;

    /** Beyond the end of the interval a fit may be rougher, by this times the square of its further fall. */
    private static final double ROUGHNESS = 0.02;

    /** The last stretch is interpolated once the root is this close and the coordinate has only a short way to go. */
    private static final double CLOSE_ENOUGH = 0.04;

    private static final double SHORT_WAY = 0.02;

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
        double[] trend = from.covariance(i, objective.space().box());
        // One stride is enough where the peak is as steep as its curvature says.
        double stride = Math.max(1e-3, 1.2 * Math.sqrt(2 * HOPELESS * trend[i]));
        for (Maximum here = from; toLimit(here) > 1e-9 && here.value() > top - HOPELESS; stride *= 2) {
            double taken = Math.min(Math.min(stride, LONGEST_STRIDE), toLimit(here));
            Maximum next = refit(here.x()[i] + side * taken, here, trend);
            trend = MathArrays.ebeSubtract(next.x(), here.x());
            here = next;
            path.add(here);
        }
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

    /** The greatest value of any pinned fit so far. */
    double highest() {
        return highest;
    }

    /**
     * The end of the interval; the bound, if the likelihood has not fallen enough by then.
     *
     * @param rivals places on other ridges, which are followed if they are higher at the end or beyond it
     */
    double end(List<double[]> rivals) {
        int last = path.size() - 1;
        while (root(path.get(last)) >= criticalRoot) {
            last--;
        }
        if (last == path.size() - 1) {
            return objective.space().limit(i, side > 0);
        }
        Crossing crossing = crossing(path.get(last), path.get(last + 1));
        double end = crossing.coordinate;
        Maximum best = crossing.nearest;
        // A long stride may have strayed onto another ridge, which may be the higher one nearer in.
        Stream<double[]> strayed =
                Stream.of(path.get(last + 1).x()).filter(x -> crossing.nearest.distanceTo(x) > LONGEST_STRIDE);
        for (double[] rival : Stream.concat(rivals.stream(), strayed).toList()) {
            boolean beyond =
                    side * (rival[i] - end) > 0 && 2 * (top - objective.value(rival)) < criticalRoot * criticalRoot;
            Maximum other = maximise(beyond ? rival[i] : end, rival, objective.firstGuess(), List.of(best));
            best = other.value() > best.value() ? other : best;
        }
        if (root(best) < criticalRoot - CLOSE_ENOUGH && toLimit(best) < toLimit(path.get(last))) {
            walk(best);
            return end(rivals);
        }
        return objective.space().value(i, end);
    }

    /** By false position, each guess being kept away from the ends so that the bracket shrinks. */
    private Crossing crossing(Maximum inside, Maximum outside) {
        double span = outside.x()[i] - inside.x()[i];
        double fraction = (criticalRoot - root(inside)) / (root(outside) - root(inside));
        double guess = inside.x()[i] + fraction * span;
        Maximum nearest = fraction < 0.5 ? inside : outside;
        if (Math.abs(root(nearest) - criticalRoot) < CLOSE_ENOUGH && Math.abs(guess - nearest.x()[i]) < SHORT_WAY) {
            return new Crossing(guess, nearest);
        } else if (Math.abs(span) < 1e-4) {
            // The outer fit fell onto a lower ridge, and the inner one may lead further.
            return new Crossing(guess, inside);
        }
        // The line between two fits says nothing if they lie on different ridges.
        double[] trend = inside.distanceTo(outside.x()) < STEEPEST_RIDGE * Math.abs(span)
                ? MathArrays.ebeSubtract(outside.x(), inside.x())
                : inside.covariance(i, objective.space().box());
        Maximum between = refit(inside.x()[i] + Math.max(0.15, Math.min(0.9, fraction)) * span, inside, trend);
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

    private Maximum maximise(double coordinate, double[] start, BfgsCurvature curvature, List<Maximum> known) {
        Objective pinned = objective.pinned(i, objective.space().value(i, coordinate));
        Maximum fit = new QuasiNewton(pinned, this::tolerance, true)
                .maximise(pinned.space().balanced(start), curvature, known);
        highest = Math.max(highest, fit.value());
        return fit;
    }

    private double tolerance(double value) {
        double fall = Math.max(0, Math.min(top - value - criticalRoot * criticalRoot / 2, HOPELESS));
        return Math.max(TOLERANCE, ROUGHNESS * fall * fall);
    }

    private double toLimit(Maximum fit) {
        return side * (limit - fit.x()[i]);
    }

    private double root(Maximum fit) {
        return Math.sqrt(2 * Math.max(0, top - fit.value()));
    }
}
