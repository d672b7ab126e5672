package memwheel.fit;

import java.util.ArrayList;
import java.util.List;

/** The local maxima of an objective that have been found so far. */
final class Peaks {
    private static final double TOLERANCE = 1e-6;

    /** Heights closer than this are the same for any purpose. */
    private static final double LEVEL = 1e-5;

    private final Objective objective;
    private final Climber climber;
    private final List<Peak> found = new ArrayList<>();

    Peaks(Objective objective) {
        this.objective = objective;
        this.climber = new Climber(objective, TOLERANCE);
    }

    void climbFrom(double[] start) {
        Peak peak = climber.climb(objective.space().balanced(start), climber.firstGuess(), found);
        if (!found.contains(peak)) {
            found.add(peak);
        }
    }

    List<Peak> all() {
        return found;
    }

    /** The first of the highest. */
    Peak best() {
        Peak best = found.get(0);
        for (Peak peak : found) {
            best = peak.height > best.height + LEVEL ? peak : best;
        }
        return best;
    }

    /**
     * A likelihood that levels off towards a bound stops a climb short of it, at a value that means nothing. Such a
     * parameter is moved to its bound, where it will be flagged.
     */
    void settleOnBounds() {
        ParameterSpace space = objective.space();
        for (int i = 0; i < space.size(); i++) {
            Peak best = best();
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
