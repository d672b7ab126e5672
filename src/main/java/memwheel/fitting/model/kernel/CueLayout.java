package memwheel.fitting.model.kernel;

import java.util.Arrays;

/**
 * The distances of a trial's items from its cue, ascending. Selection depends on nothing else, so trials with equal
 * layouts share the work.
 */
public final class CueLayout {
    /** Distances are rounded to this, in radians, so that the digits lost in a file do not hide an equal layout. */
    private static final double GRAIN = Math.PI / 50_000;

    private final int[] grains;
    private final int[] items;
    private final double[] cosines;
    private final int hash;

    /** The layout of items at these distances, in any order. */
    public CueLayout(double... distances) {
        long[] keys = new long[distances.length];
        Arrays.setAll(keys, item -> (Math.round(distances[item] / GRAIN) << Integer.SIZE) + item);
        Arrays.sort(keys);
        grains = new int[keys.length];
        items = new int[keys.length];
        cosines = new double[keys.length];
        for (int place = 0; place < keys.length; place++) {
            grains[place] = (int) (keys[place] >> Integer.SIZE);
            items[place] = (int) keys[place];
            cosines[place] = Math.cos(distance(place));
        }
        hash = Arrays.hashCode(grains);
    }

    public int size() {
        return grains.length;
    }

    /** Which of the given distances has this place. Equal layouts may differ in that. */
    public int item(int place) {
        return items[place];
    }

    double distance(int place) {
        return grains[place] * GRAIN;
    }

    double cosine(int place) {
        return cosines[place];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CueLayout layout && Arrays.equals(grains, layout.grains);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
