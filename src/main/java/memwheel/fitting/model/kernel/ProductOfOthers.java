package memwheel.fitting.model.kernel;

import java.util.Arrays;

/** From each item's chance of lying further from the cue than some distance, the chance that all the others do. */
final class ProductOfOthers {
    private final Lanes lanes;

    /** By place and part, the product of the factors before that place. */
    private final double[][][] earlier;

    private final double[][][] spares;

    /** A part is a value or one of its slopes. */
    ProductOfOthers(Lanes lanes, int setSize, int parts) {
        this.lanes = lanes;
        earlier = new double[setSize][][];
        earlier[0] = Arrays.copyOf(new double[][] {lanes.ones, lanes.zeros, lanes.zeros}, parts);
        for (int place = 1; place < setSize; place++) {
            earlier[place] = lanes.rows(parts);
        }
        spares = new double[][][] {lanes.rows(parts), lanes.rows(parts)};
    }

    /** Puts in the place of each factor the product of the rest. */
    void replace(double[][][] factors) {
        for (int place = 1; place < factors.length; place++) {
            lanes.product(earlier[place - 1], factors[place - 1], earlier[place]);
        }
        double[][] later = earlier[0];
        for (int place = factors.length - 1; place >= 0; place--) {
            double[][] withThis = spares[place % 2];
            if (place > 0) {
                lanes.product(later, factors[place], withThis);
            }
            lanes.product(earlier[place], later, factors[place]);
            later = withThis;
        }
    }
}
