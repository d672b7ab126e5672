package memwheel.fit.regression;

import memwheel.fit.Vectors;

/**
 * Rescales the members' z of one varying column, so that they have about the same spread whatever σ is. Data that carry
 * information I about a deviation leave its z an SD of r = 1/√(1 + Iσ²), so z = r w. That does not hold along the
 * patterns of deviations that fixed effects can absorb, such as their mean, and those stay as they are.
 *
 * @param sd the place of ln σ
 * @param first the place of the first member's coordinate, the others following at this stride
 * @param absorbed orthonormal patterns over the members
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Standardiser(int sd, int first, int stride, int members, double information, double[][] absorbed) {
    private double ratio(double[] x) {
        return 1 / Math.sqrt(1 + information * Math.exp(2 * x[sd]));
    }

    /** The members' coordinates, without the absorbed patterns. */
    private double[] rest(double[] x) {
        double[] rest = new double[members];
        for (int i = 0; i < members; i++) {
            rest[i] = x[first + i * stride];
        }
        for (double[] pattern : absorbed) {
            Vectors.add(rest, -Vectors.dot(pattern, rest), pattern);
        }
        return rest;
    }

    private void add(double[] x, double factor, double[] values) {
        for (int i = 0; i < members; i++) {
            x[first + i * stride] += factor * values[i];
        }
    }

    /** Replaces each w by its z. */
    void toZ(double[] x) {
        add(x, ratio(x) - 1, rest(x));
    }

    /** Turns slopes in z into slopes in w, adding those of the log Jacobian, which it returns. */
    double back(double[] z, double[] slopes) {
        double ratio = ratio(z);
        double[] byRest = rest(slopes);
        int scaled = members - absorbed.length;
        slopes[sd] += (ratio * ratio - 1) * (Vectors.dot(byRest, rest(z)) + scaled);
        add(slopes, ratio - 1, byRest);
        return scaled * Math.log(ratio);
    }
}
