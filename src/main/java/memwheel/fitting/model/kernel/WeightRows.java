package memwheel.fitting.model.kernel;

import java.util.Arrays;

/** The {@link SpikeWeights} of many layouts side by side: by part and node, a row that {@link Lanes} has lent. */
final class WeightRows {
    /** The parts are the probability and then as many of its slopes as are wanted. */
    static final int VALUE = 0;

    static final int BY_RATE = 1;
    static final int BY_CUE = 2;
    static final int BY_INDEX = 3;

    final double[][][] parts;

    /** Rows of any content. */
    WeightRows(Lanes lanes, int parts, int nodes) {
        this.parts = new double[parts][][];
        Arrays.setAll(this.parts, part -> lanes.rows(nodes));
    }

    int nodes() {
        return parts[VALUE].length;
    }

    SpikeWeights lane(int lane) {
        SpikeWeights weights = new SpikeWeights(nodes());
        for (int n = 0; n < nodes(); n++) {
            weights.add(n, at(VALUE, n, lane), at(BY_RATE, n, lane), at(BY_CUE, n, lane), at(BY_INDEX, n, lane));
        }
        return weights;
    }

    private double at(int part, int node, int lane) {
        return part < parts.length ? parts[part][node][lane] : 0;
    }
}
