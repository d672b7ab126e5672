package memwheel.fitting.model.kernel;

/**
 * A probability for each node of a {@link CountGrid}, with its derivatives in an item's rate of spikes, in the cue's κ and
 * in the binding index.
 */
public final class SpikeWeights {
    /** The numbers at each node: the probability and its derivatives. */
    private static final int WIDTH = 4;

    private final double[] table;

    SpikeWeights(int nodes) {
        table = new double[WIDTH * nodes];
    }

    public int nodes() {
        return table.length / WIDTH;
    }

    public double value(int node) {
        return table[at(node, 0)];
    }

    double byRate(int node) {
        return table[at(node, 1)];
    }

    double byCue(int node) {
        return table[at(node, 2)];
    }

    double byIndex(int node) {
        return table[at(node, 3)];
    }

    void add(int node, double value, double byRate, double byCue, double byIndex) {
        table[at(node, 0)] += value;
        table[at(node, 1)] += byRate;
        table[at(node, 2)] += byCue;
        table[at(node, 3)] += byIndex;
    }

    private static int at(int node, int component) {
        return WIDTH * node + component;
    }
}
