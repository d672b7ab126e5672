package memwheel.fitting.model.kernel;

import java.util.Arrays;

/** Gⱼ = Πᵢ≠ⱼ Sᵢ for every item j, from prefix and suffix products, which takes linear time and never divides by 0. */
final class ProductOfOthers {
    private final Lanes lanes;

    /** [place][component][lane]: the prefix product of the factors before that place. */
    private final double[][][] earlier;

    private final double[][][] spares;

    /** @param components 1 for values alone, or 3 with the derivatives of {@link WeightRows} */
    ProductOfOthers(Lanes lanes, int setSize, int components) {
        this.lanes = lanes;
        earlier = new double[setSize][][];
        earlier[0] = Arrays.copyOf(new double[][] {lanes.ones, lanes.zeros, lanes.zeros}, components);
        for (int place = 1; place < setSize; place++) {
            earlier[place] = lanes.rows(components);
        }
        spares = new double[][][] {lanes.rows(components), lanes.rows(components)};
    }

    /** Overwrites each factor, indexed [place][component][lane], with the product of the others. */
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
