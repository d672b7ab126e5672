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

    /** The weights that give the slope, per table step, of what {@link #at} reads. */
    static CubicInterpolation slopeAt(double position) {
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
     * For each of the first entries k, the sum of the table's values at k plus and k minus this point. An entry is
     * {@code width} numbers in a row.
     */
    void bothWays(double[] table, int origin, int width, double[] into, int count) {
        int up = (origin + node) * width;
        int down = (origin - node) * width;
        for (int i = 0; i < count * width; i++) {
            into[i] = before * (table[up + i - width] + table[down + i + width])
                    + at * (table[up + i] + table[down + i])
                    + next * (table[up + i + width] + table[down + i - width])
                    + after * (table[up + i + 2 * width] + table[down + i - 2 * width]);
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
