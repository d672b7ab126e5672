package memwheel.model.kernel;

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

    /** The table's value at this point, with entry 0 at index {@code origin}. */
    double read(double[] table, int origin) {
        int i = origin + node;
        return before * table[i - 1] + at * table[i] + next * table[i + 1] + after * table[i + 2];
    }

    /** For each of the first entries k, the sum of the table's values at k plus and k minus this point. */
    void bothWays(double[] table, int origin, double[] into, int count) {
        for (int k = 0; k < count; k++) {
            int up = origin + k + node;
            int down = origin + k - node;
            into[k] = before * (table[up - 1] + table[down + 1])
                    + at * (table[up] + table[down])
                    + next * (table[up + 1] + table[down - 1])
                    + after * (table[up + 2] + table[down - 2]);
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
