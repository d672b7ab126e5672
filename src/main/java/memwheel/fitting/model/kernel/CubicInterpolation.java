package memwheel.fitting.model.kernel;

/**
 * Lagrange interpolation at one point of an evenly spaced table, from the two entries on either side. It is in the
 * innermost loops, where one set of weights serves many tables; a library's splines would be built anew for each.
 *
 * @param node the entry at or below the point; the weights are for it, the one before and the two after
 */
record CubicInterpolation(int node, double before, double at, double next, double after) {
    private static final double SIXTH = 1.0 / 6;

    /** The weights for a position, counted in table steps from entry 0. */
    static CubicInterpolation at(double position) {
        int node = (int) position;
        double t = position - node;
        return new CubicInterpolation(
                node,
                -t * (t - 1) * (t - 2) * SIXTH,
                (t + 1) * (t - 1) * (t - 2) / 2,
                -(t + 1) * t * (t - 2) / 2,
                (t + 1) * t * (t - 1) * SIXTH);
    }

    /** The weights that give the derivative, per table step, of what {@link #at} reads. */
    static CubicInterpolation derivativeAt(double position) {
        int node = (int) position;
        double t = position - node;
        return new CubicInterpolation(
                node,
                (t * (6 - 3 * t) - 2) * SIXTH,
                (t * (3 * t - 4) - 1) / 2,
                (t * (2 - 3 * t) + 2) / 2,
                (3 * t * t - 1) * SIXTH);
    }

    /** The table's value at this point, with entry 0 at index {@code origin}. */
    double read(double[] table, int origin) {
        int i = origin + node;
        return before * table[i - 1] + at * table[i] + next * table[i + 1] + after * table[i + 2];
    }

    /**
     * Reads a table at this point and at each whole step after it. Java vectorises a loop only if it reads every array
     * at one index, so the table is given four times, starting from its entries −1 to 2.
     *
     * @param into is written from {@link #node} on
     */
    void readAlong(double[][] shifted, int count, double[] into) {
        double[] w = shifted[0];
        double[] x = shifted[1];
        double[] y = shifted[2];
        double[] z = shifted[3];
        for (int i = node; i < node + count; i++) {
            into[i] = before * w[i] + at * x[i] + next * y[i] + after * z[i];
        }
    }

    /** The transpose of {@link #read}: shares an amount among the four entries. */
    void spread(double amount, double[] table, int origin) {
        int i = origin + node;
        table[i - 1] += before * amount;
        table[i] += at * amount;
        table[i + 1] += next * amount;
        table[i + 2] += after * amount;
    }
}
