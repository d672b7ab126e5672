package memwheel.model.kernel;

/**
 * A probability for each node of a {@link CountGrid}, with its slopes in an item's rate of spikes, in the cue's κ and
 * in the binding index.
 */
public final class SpikeWeights {
    private static final int WIDTH = 4;

    private final double[] entries;

    SpikeWeights(int nodes) {
        entries = new double[WIDTH * nodes];
    }

    public int nodes() {
        return entries.length / WIDTH;
    }

    public double value(int node) {
        return entries[WIDTH * node];
    }

    double byRate(int node) {
        return entries[WIDTH * node + 1];
    }

    double byCue(int node) {
        return entries[WIDTH * node + 2];
    }

    double byIndex(int node) {
        return entries[WIDTH * node + 3];
    }

    void add(int node, double value, double byRate, double byCue, double byIndex) {
        entries[WIDTH * node] += value;
        entries[WIDTH * node + 1] += byRate;
        entries[WIDTH * node + 2] += byCue;
        entries[WIDTH * node + 3] += byIndex;
    }
}
