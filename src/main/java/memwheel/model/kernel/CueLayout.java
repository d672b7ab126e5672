package memwheel.model.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * The distances of a trial's items from its cue, ascending. Selection depends on nothing else, so trials with equal
 * layouts share the work.
 */
public record CueLayout(List<Integer> grains) {
    /** Distances are rounded to this, in radians, so that the digits lost in a file do not hide an equal layout. */
    private static final double GRAIN = Math.PI / 50_000;

    /** The layout of items at these distances, in any order. */
    public CueLayout(double... distances) {
        this(Arrays.stream(distances).mapToObj(CueLayout::grainsIn).sorted().toList());
    }

    public int size() {
        return grains.size();
    }

    /** A place in the layout that has this distance. */
    public int placeOf(double distance) {
        return grains.indexOf(grainsIn(distance));
    }

    double distance(int place) {
        return grains.get(place) * GRAIN;
    }

    boolean repeats(int place) {
        return place > 0 && grains.get(place).equals(grains.get(place - 1));
    }

    private static int grainsIn(double distance) {
        return (int) Math.round(distance / GRAIN);
    }
}
