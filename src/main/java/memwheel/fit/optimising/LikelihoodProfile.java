package memwheel.fit.optimising;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Profile likelihood: one end of a parameter's 95% interval is where the best fit with that parameter pinned has fallen
 * by 1.92. The search is on the root of twice the fall, which is nearly linear in the coordinate.
 */
final class LikelihoodProfile {
    private static final double CRITICAL_ROOT = 1.959964;
    /** The last stretch is interpolated once the root is this close and the coordinate has only a short way to go. */
    private static final double CLOSE_ENOUGH = 0.04;

    private static final double SHORT_WAY = 0.02;
    private static final double TOLERANCE = 2e-3;
    private static final int MOST_POINTS = 30;

    /** A pinned fit that is higher than the maximum by this much shows that the maximum was missed. */
    private static final double HIGHER = 0.01;

    /** A climb that ends this far from where the ridge was heading may have left it, unless the stride was short. */
    private static final double ASTRAY = 1;

    private static final double SHORT_STRIDE = 0.3;

    /** @param astray whether the climb may have left the ridge for another */
    private record Point(LocalMaximum peak, double coordinate, double root, boolean astray) {}

    private final Objective objective;
    private final ParameterSpace space;
    private final List<LocalMaximum> peaks;
    private final LocalMaximum best;
    private final List<double[]> rivals;
    private @Nullable LocalMaximum higher;

    LikelihoodProfile(Objective objective, MultiStart peaks) {
        this.objective = objective;
        this.space = objective.space();
        this.peaks = peaks.all();
        this.best = peaks.best();
        this.rivals = peaks.rivals();
    }

    /** A point above the supposed maximum, if the profile met one. */
    Optional<LocalMaximum> higher() {
        return Optional.ofNullable(higher);
    }

    /** The upper or lower end of a parameter's interval; its bound, if the likelihood has not fallen enough by then. */
    double end(int i, boolean upper) {
        int side = upper ? 1 : -1;
        double limit = space.coordinate(i, space.limit(i, upper));
        Point inside = outermostPeak(i, side);
        Point outside = null;
        List<double[]> ridges = new ArrayList<>(rivals);
        double[] trend = covariance(inside.peak, i);
        double stride = Math.max(1e-3, Math.min(1.5, CRITICAL_ROOT * Math.sqrt(trend[i])));
        double next = inside.coordinate + side * stride;
        for (int points = 0; points < MOST_POINTS; points++) {
            if (side * (limit - inside.coordinate) < 1e-9) {
                return space.limit(i, upper);
            }
            Point point = pinnedFit(i, side * (next - limit) > 0 ? limit : next, inside, trend, ridges);
            double taken = Math.abs(point.coordinate - inside.coordinate);
            if (point.astray && point.root > CRITICAL_ROOT - CLOSE_ENOUGH && taken > SHORT_STRIDE) {
                // Either ridge may be the higher one nearer in.
                ridges.add(point.peak.x);
                stride = taken / 2;
                next = inside.coordinate + side * stride;
                continue;
            }
            double slope = (point.root - inside.root) / taken;
            double toGo = (CRITICAL_ROOT - point.root) / slope;
            if (Math.abs(point.root - CRITICAL_ROOT) < CLOSE_ENOUGH && Math.abs(toGo) < SHORT_WAY) {
                return space.value(i, point.coordinate + side * toGo);
            }
            if (point.root < CRITICAL_ROOT) {
                trend = Vectors.difference(point.peak.x, inside.peak.x);
                inside = point;
            } else {
                outside = point;
            }
            if (outside == null) {
                stride = Math.min(slope > 0 ? toGo : Double.POSITIVE_INFINITY, Math.min(2.5, 3 * stride));
                next = inside.coordinate + side * stride;
            } else {
                double fraction = (CRITICAL_ROOT - inside.root) / (outside.root - inside.root);
                next = inside.coordinate
                        + Math.max(0.15, Math.min(0.95, fraction)) * (outside.coordinate - inside.coordinate);
                trend = outside.root < 2 * CRITICAL_ROOT ? Vectors.difference(outside.peak.x, inside.peak.x) : trend;
                if (Math.abs(outside.coordinate - inside.coordinate) < 1e-4) {
                    break;
                }
            }
        }
        return space.value(i, next);
    }

    /** Any other peak that is nearly as high belongs in the interval too. */
    private Point outermostPeak(int i, int side) {
        LocalMaximum outermost = best;
        for (LocalMaximum peak : peaks) {
            if (root(peak) < CRITICAL_ROOT - CLOSE_ENOUGH && side * (peak.x[i] - outermost.x[i]) > 0.1) {
                outermost = peak;
            }
        }
        return new Point(outermost, space.balanced(outermost.x)[i], root(outermost), false);
    }

    /** How the best values of all coordinates move with this one, near a peak. */
    private double[] covariance(LocalMaximum peak, int i) {
        boolean[] moving = new boolean[space.size()];
        for (int j = 0; j < moving.length; j++) {
            moving[j] = j == i || space.box().isInterior(peak.x, j);
        }
        double[] unit = new double[moving.length];
        unit[i] = 1;
        return peak.curvature.solve(unit, moving);
    }

    private Point pinnedFit(int i, double coordinate, Point from, double[] trend, List<double[]> ridges) {
        Objective pinned = objective.pinned(i, space.value(i, coordinate));
        QuasiNewton climber = new QuasiNewton(pinned, TOLERANCE);
        double[] predicted = pinned.space()
                .balanced(space.box().along(from.peak.x, trend, (coordinate - from.coordinate) / trend[i]));
        LocalMaximum peak = climber.climb(predicted, from.peak.curvature, List.of());
        if (!peak.converged) {
            LocalMaximum retried = climber.climb(pinned.space().balanced(from.peak.x), climber.firstGuess(), List.of());
            peak = retried.height > peak.height ? retried : peak;
        }
        for (int r = 0; r < ridges.size() && root(peak) > CRITICAL_ROOT - CLOSE_ENOUGH; r++) {
            LocalMaximum rival =
                    climber.climb(pinned.space().balanced(ridges.get(r)), climber.firstGuess(), List.of(peak));
            peak = rival.height > peak.height ? rival : peak;
        }
        if (peak.height > (higher == null ? best : higher).height + HIGHER) {
            higher = peak;
        }
        return new Point(peak, coordinate, root(peak), peak.distanceTo(predicted) > ASTRAY);
    }

    private double root(LocalMaximum peak) {
        return Math.sqrt(2 * Math.max(0, best.height - peak.height));
    }
}
