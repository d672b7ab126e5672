package memwheel.model.kernel;

/**
 * A probability for each node of a {@link CountGrid}, with its slopes in an item's rate of spikes, in the cue's κ and
 * in the binding index.
 */
public final class SpikeWeights {
    /** The numbers at each node: the probability and its slopes. */
    static final int WIDTH = 4;

    private final double[] table;
    private final int nodes;
    private final int column;
    private final int columns;

    SpikeWeights(int nodes) {
        this(new double[WIDTH * nodes], nodes, 0, 1);
    }

    /** One column of a table that has {@link #WIDTH} rows for each node. */
    SpikeWeights(double[] table, int nodes, int column, int columns) {
        this.table = table;
        this.nodes = nodes;
        this.column = column;
        this.columns = columns;
    }

    public int nodes() {
        return nodes;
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

    private int at(int node, int part) {
        return (WIDTH * node + part) * columns + column;
    }
}
