package memwheel.model.kernel;

import java.util.Arrays;

/**
 * The distances of a trial's items from its cue, ascending. Selection depends on nothing else, so trials with equal
 * layouts share the work.
 */
public final class CueLayout {
    /** Distances are rounded to this, in radians, so that the digits lost in a file do not hide an equal layout. */
    private static final double GRAIN = Math.PI / 50_000;

    private final int[] grains;
    private final double[] cosines;
    private final int hash;

    /** The layout of items at these distances, in any order. */
    public CueLayout(double... distances) {
        grains = new int[distances.length];
        Arrays.setAll(grains, j -> grainsIn(distances[j]));
        Arrays.sort(grains);
        cosines = new double[grains.length];
        Arrays.setAll(cosines, place -> Math.cos(distance(place)));
        hash = Arrays.hashCode(grains);
    }

    public int size() {
        return grains.length;
    }

    /** A place in the layout that has this distance. */
    public int placeOf(double distance) {
        return Arrays.binarySearch(grains, grainsIn(distance));
    }

    double distance(int place) {
        return grains[place] * GRAIN;
    }

    double cosine(int place) {
        return cosines[place];
    }

    boolean repeats(int place) {
        return place > 0 && grains[place] == grains[place - 1];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CueLayout layout && Arrays.equals(grains, layout.grains);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private static int grainsIn(double distance) {
        return (int) Math.round(distance / GRAIN);
    }
}
