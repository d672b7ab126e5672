package memwheel.model.kernel;

/**
 * Lagrange interpolation at one point of an evenly spaced table, from the two entries on either side.
 *
 * @param node the entry at or below the point; the weights are for it, the one before and the two after
 */
record Cubic(int node, double before, double at, double next, double after) {
    /** The weights for a position, counted in table steps from entry 0. */
    static Cubic at(double position) {
        int node = (int) position;
        double t = position - node;
        return new Cubic(
                node,
                -t * (t - 1) * (t - 2) / 6,
                (t + 1) * (t - 1) * (t - 2) / 2,
                -(t + 1) * t * (t - 2) / 2,
                (t + 1) * t * (t - 1) / 6);
    }

    /** The table's value at this point, with entry 0 at index {@code origin}. */
    double ahead(double[] table, int origin) {
        int i = origin + node;
        return before * table[i - 1] + at * table[i] + next * table[i + 1] + after * table[i + 2];
    }

    /** The table's value as far below index {@code origin} as this point is above entry 0. */
    double behind(double[] table, int origin) {
        int i = origin - node;
        return before * table[i + 1] + at * table[i] + next * table[i - 1] + after * table[i - 2];
    }

    /** The transpose of {@link #ahead}: shares an amount among the four entries. */
    void spread(double amount, double[] table, int origin) {
        int i = origin + node;
        table[i - 1] += before * amount;
        table[i] += at * amount;
        table[i + 1] += next * amount;
        table[i + 2] += after * amount;
    }
}
