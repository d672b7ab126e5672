package memwheel.model.kernel;

/**
 * Lagrange interpolation at one point of an evenly spaced table, from the two entries on either side.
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

    /**
     * For each of the first entries k, the sum of the table's values at k plus and k minus this point. Two windows slide
     * along the table, so that each entry is read once.
     */
    void bothWays(double[] table, int origin, double[] into, int count) {
        double w0 = before;
        double w1 = at;
        double w2 = next;
        double w3 = after;
        int up = origin + node + 2;
        int down = origin - node + 1;
        double up0 = table[up - 3];
        double up1 = table[up - 2];
        double up2 = table[up - 1];
        double down0 = table[down - 3];
        double down1 = table[down - 2];
        double down2 = table[down - 1];
        for (int k = 0; k < count; k++) {
            double up3 = table[up + k];
            double down3 = table[down + k];
            into[k] = w0 * (up0 + down3) + w1 * (up1 + down2) + (w2 * (up2 + down1) + w3 * (up3 + down0));
            up0 = up1;
            up1 = up2;
            up2 = up3;
            down0 = down1;
            down1 = down2;
            down2 = down3;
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
