package memwheel.fitting.model.kernel;

import java.util.Arrays;

/** The {@link SpikeWeights} of a batch of layouts, indexed [component][count node][lane], in rows allocated by {@link Lanes}. */
final class WeightRows {
    /** Component 0 is the probability. Any others are its partial derivatives in the rate, the cue's κ and the binding index. */
    static final int VALUE = 0;

    static final int BY_RATE = 1;
    static final int BY_CUE = 2;
    static final int BY_INDEX = 3;

    final double[][][] components;

    /** The rows are not initialised. */
    WeightRows(Lanes lanes, int components, int nodes) {
        this.components = new double[components][][];
        Arrays.setAll(this.components, component -> lanes.rows(nodes));
    }

    int nodes() {
        return components[VALUE].length;
    }

    SpikeWeights lane(int lane) {
        SpikeWeights weights = new SpikeWeights(nodes());
        for (int n = 0; n < nodes(); n++) {
            weights.add(n, at(VALUE, n, lane), at(BY_RATE, n, lane), at(BY_CUE, n, lane), at(BY_INDEX, n, lane));
        }
        return weights;
    }

    private double at(int component, int node, int lane) {
        return component < components.length ? components[component][node][lane] : 0;
    }
}
