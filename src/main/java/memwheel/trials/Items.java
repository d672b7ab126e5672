package memwheel.trials;

import java.util.Arrays;
import java.util.List;
import memwheel.circular.Angles;

/**
 * The features of a trial's items, in radians. Item 0 is the target. A feature is known for every item, for the target
 * alone (tables often leave the non-targets out), or not at all.
 */
public final class Items {
    private static final List<Feature> FEATURES = List.of(Feature.values());
    private static final double[] ABSENT = {};

    private final int setSize;
    private final double[][] byFeature;

    private Items(int setSize, double[][] byFeature) {
        this.setSize = setSize;
        this.byFeature = byFeature;
    }

    /** This many items, with no features yet. */
    public static Items ofSize(int setSize) {
        if (setSize < 1) {
            throw new IllegalArgumentException("a set size of " + setSize);
        }
        double[][] none = new double[FEATURES.size()][];
        Arrays.fill(none, ABSENT);
        return new Items(setSize, none);
    }

    /** These items with a feature added: the target's value alone, or every item's with the target first. */
    public Items with(Feature feature, double... radians) {
        if (radians.length != 1 && radians.length != setSize) {
            throw new IllegalArgumentException(radians.length + " values for " + setSize + " items");
        }
        double[] wrapped = new double[radians.length];
        for (int i = 0; i < wrapped.length; i++) {
            if (!Double.isFinite(radians[i])) {
                throw new IllegalArgumentException("item " + i + " has the value " + radians[i]);
            }
            wrapped[i] = Angles.wrap(radians[i]);
        }
        double[][] all = byFeature.clone();
        all[place(feature)] = wrapped;
        return new Items(setSize, all);
    }

    public int setSize() {
        return setSize;
    }

    /** The features that are known for the target at least. */
    public List<Feature> features() {
        return FEATURES.stream().filter(this::hasTarget).toList();
    }

    public boolean hasTarget(Feature feature) {
        return known(feature) > 0;
    }

    public boolean hasAll(Feature feature) {
        return known(feature) == setSize;
    }

    /** How many items this feature is known for: 0, 1 or the set size. */
    public int known(Feature feature) {
        return stored(feature).length;
    }

    public double target(Feature feature) {
        return value(feature, 0);
    }

    public double value(Feature feature, int item) {
        return stored(feature)[item];
    }

    /** A copy of the known values, target first. */
    public double[] values(Feature feature) {
        return stored(feature).clone();
    }

    private double[] stored(Feature feature) {
        return byFeature[place(feature)];
    }

    @SuppressWarnings("EnumOrdinal") // The place is never stored, and every likelihood's set-up comes through here.
    private static int place(Feature feature) {
        return feature.ordinal();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Items items
                && setSize == items.setSize
                && Arrays.deepEquals(byFeature, items.byFeature);
    }

    @Override
    public int hashCode() {
        return 31 * setSize + Arrays.deepHashCode(byFeature);
    }

    @Override
    public String toString() {
        return "Items[setSize=" + setSize + ", " + Arrays.deepToString(byFeature) + "]";
    }
}
