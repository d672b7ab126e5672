package memwheel.fit.optimising;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import memwheel.model.Parameter;

/** The local maxima of an objective that have been found so far. */
final class MultiStart {
    private static final double TOLERANCE = 1e-6;

    /** Heights closer than this are the same for any purpose. */
    private static final double LEVEL = 1e-5;

    /** A peak further below the best than this is not going to overtake it inside an interval. */
    private static final double OUT_OF_REACH = 6;

    private final Objective objective;
    private final QuasiNewton climber;
    private final List<LocalMaximum> found = new ArrayList<>();
    private final List<double[]> starts = new ArrayList<>();

    MultiStart(Objective objective) {
        this.objective = objective;
        this.climber = new QuasiNewton(objective, TOLERANCE);
    }

    void climbFrom(double[] start) {
        starts.add(start);
        LocalMaximum peak = climber.climb(objective.space().balanced(start), climber.firstGuess(), found);
        if (!found.contains(peak)) {
            found.add(peak);
        }
    }

    List<LocalMaximum> all() {
        return found;
    }

    /** The first of the highest. */
    LocalMaximum best() {
        LocalMaximum best = found.get(0);
        for (LocalMaximum peak : found) {
            best = peak.height > best.height + LEVEL ? peak : best;
        }
        return best;
    }

    /**
     * Places from which a fit with one parameter pinned may climb higher than it does from the best peak: the other
     * peaks, and if the best peak is out on a bound, where the likelihood is too level to lead back, the start that is
     * furthest from that bound.
     */
    List<double[]> rivals() {
        LocalMaximum best = best();
        List<double[]> rivals = new ArrayList<>();
        for (LocalMaximum peak : found) {
            if (peak.height > best.height - OUT_OF_REACH && peak.distanceTo(best.x) > QuasiNewton.MERGED) {
                rivals.add(peak.x);
            }
        }
        ParameterSpace space = objective.space();
        for (int i = 0; i < space.size(); i++) {
            if (space.varies(i)
                    && space.parameter(i).scale() == Parameter.Scale.LOG
                    && !space.box().isInterior(best.x, i)) {
                rivals.add(startFurthestFrom(best, i));
                break;
            }
        }
        return rivals;
    }

    private double[] startFurthestFrom(LocalMaximum peak, int i) {
        return Collections.max(starts, Comparator.comparingDouble(start -> Math.abs(start[i] - peak.x[i])));
    }

    /**
     * A likelihood that levels off towards a bound stops a climb short of it, at a value that means nothing. Such a
     * parameter is moved to its bound, where it will be flagged.
     */
    void settleOnBounds() {
        ParameterSpace space = objective.space();
        for (int i = 0; i < space.size(); i++) {
            LocalMaximum best = best();
            if (!space.varies(i) || space.isFreeShare(i) || !space.box().isInterior(best.x, i)) {
                continue;
            }
            double[] x = best.x.clone();
            double typical = space.coordinate(i, space.parameter(i).typical());
            x[i] = x[i] > typical ? space.box().upper(i) : space.box().lower(i);
            double height = objective.at(x);
            if (height > best.height - LEVEL) {
                found.remove(best);
                found.add(0, climber.climb(x, best.curvature, List.of()));
            }
        }
    }
}
