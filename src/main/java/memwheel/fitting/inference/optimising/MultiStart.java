package memwheel.fitting.inference.optimising;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import memwheel.fitting.inference.BartlettCorrection;

/** The search for the highest peak of an objective, and the peaks that it has found so far. */
final class MultiStart {
    static final double TOLERANCE = 1e-6;

    /** This leaves an estimate within about a hundredth of its standard error. */
    static final double ROUGH_TOLERANCE = 1e-4;

    /** Values closer than this are the same for any purpose. */
    private static final double LEVEL = 1e-5;

    /** A peak further below the best than this is not going to overtake it inside an interval. */
    private static final double OUT_OF_REACH = 6;

    /** A gain that is too large to be the error of a rough fit or of a numerical integral. */
    private static final double HIGHER = 0.01;

    private record Direction(int parameter, int side) {}

    private final Objective objective;
    private final ParameterSpace space;
    private final BartlettCorrection correction;
    private final QuasiNewton optimiser;
    private final List<Maximum> found = new ArrayList<>();
    private final List<double[]> starts;
    private final Map<Direction, LikelihoodProfile> profiles = new LinkedHashMap<>();

    /** Searches from each start, until a step would gain less than the tolerance, and looks no further. */
    MultiStart(Objective objective, List<double[]> starts, double tolerance, BartlettCorrection correction) {
        this.correction = correction;
        this.objective = objective;
        this.space = objective.space();
        this.optimiser = new QuasiNewton(objective, value -> tolerance, false);
        this.starts = starts;
        starts.forEach(this::maximiseFrom);
    }

    /** Searches from the local maxima of the best peak's profiles, until none leads higher. */
    void searchProfiles() {
        for (double last = Double.NEGATIVE_INFINITY; best().value() > last + HIGHER; ) {
            last = best().value();
            profiles.clear();
            // With the rest held, a mixture's log-likelihood is concave in its shares, so they add no peaks.
            for (int i : space.freeApartFromShares()) {
                profile(i, -1);
                profile(i, 1);
            }
            profiles.values().forEach(profile -> profile.localMaxima().forEach(this::maximiseFrom));
        }
        settleOnBounds();
    }

    /** An end of a parameter's 95% interval: the upper for side 1, the lower for −1. */
    double intervalEnd(int i, int side) {
        LikelihoodProfile own = profile(i, side);
        return own.end(
                rivals(),
                profiles.values().stream()
                        .flatMap(LikelihoodProfile::withinInterval)
                        .max(Comparator.comparingDouble(x -> side * x[i])));
    }

    /** Whether any profile so far has met ground above the best peak. */
    boolean missed() {
        return profiles.values().stream().anyMatch(profile -> profile.highest() > best().value() + HIGHER);
    }

    private LikelihoodProfile profile(int i, int side) {
        return profiles.computeIfAbsent(
                new Direction(i, side), key -> new LikelihoodProfile(objective, best(), i, side, correction));
    }

    private void maximiseFrom(double[] start) {
        Maximum peak = optimiser.maximise(space.balanced(start), objective.firstGuess(), found);
        if (!found.contains(peak)) {
            found.add(peak);
        }
    }

    /** The best place for a like objective, such as a resample's, sought from these peaks with what is known of them. */
    double[] bestFor(Objective like) {
        QuasiNewton search = new QuasiNewton(like, value -> ROUGH_TOLERANCE, false);
        List<Maximum> tried = new ArrayList<>();
        List<Maximum> peaks = new ArrayList<>();
        for (Maximum peak : Stream.concat(Stream.of(best()), found.stream()).toList()) {
            if (tried.stream().allMatch(other -> other.distanceTo(peak.x()) > QuasiNewton.MERGED)) {
                tried.add(peak);
                peaks.add(search.maximise(space.balanced(peak.x()), curvatureAround(peak), peaks));
            }
        }
        return highest(peaks).x();
    }

    /** For a likelihood without information. At a bound it is often level, so a search should leave that in long steps. */
    private Curvature curvatureAround(Maximum peak) {
        Curvature curvature = peak.curvature();
        for (int i : space.freeApartFromShares()) {
            curvature = space.box().isInterior(peak.x(), i) ? curvature : curvature.levelAlong(i);
        }
        return curvature;
    }

    Maximum best() {
        return highest(found);
    }

    /** The first of the highest. */
    private static Maximum highest(List<Maximum> peaks) {
        Maximum best = peaks.get(0);
        for (Maximum peak : peaks) {
            best = peak.value() > best.value() + LEVEL ? peak : best;
        }
        return best;
    }

    /**
     * Places from which a fit with one parameter pinned may rise higher than it does from the best peak: the other
     * peaks, and if the best peak is out on a bound, where the likelihood is too level to lead back, the start that is
     * furthest from that bound.
     */
    private List<double[]> rivals() {
        Maximum best = best();
        List<double[]> rivals = new ArrayList<>();
        for (Maximum peak : found) {
            if (peak.value() > best.value() - OUT_OF_REACH && peak.distanceTo(best.x()) > QuasiNewton.MERGED) {
                rivals.add(peak.x());
            }
        }
        for (int i : space.freeApartFromShares()) {
            if (space.isLog(i) && !space.box().isInterior(best.x(), i)) {
                rivals.add(
                        Collections.max(starts, Comparator.comparingDouble(start -> Math.abs(start[i] - best.x()[i]))));
                break;
            }
        }
        return rivals;
    }

    /**
     * A likelihood that levels off towards a bound stops a search short of it, at a value that means nothing. Such a
     * parameter is moved to its bound, where it will be flagged.
     */
    private void settleOnBounds() {
        for (int i : space.freeApartFromShares()) {
            Maximum best = best();
            double[] x = best.x().clone();
            double typical = space.coordinate(i, space.parameter(i).typical());
            int side = x[i] > typical ? 1 : -1;
            x[i] = side > 0 ? space.box().upper(i) : space.box().lower(i);
            if (space.box().isInterior(best.x(), i)
                    && profile(i, side).reachesTheBound()
                    && objective.value(x) > best.value() - LEVEL) {
                found.remove(best);
                found.add(0, optimiser.maximise(x, best.curvature(), List.of()));
            }
        }
    }
}
