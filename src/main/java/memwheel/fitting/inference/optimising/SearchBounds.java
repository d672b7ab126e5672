package memwheel.fitting.inference.optimising;

/** Lower and upper limits on each coordinate. Where they are equal, the coordinate is fixed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SearchBounds(double[] lower, double[] upper) {
    double lower(int i) {
        return lower[i];
    }

    double upper(int i) {
        return upper[i];
    }

    boolean isInterior(double[] x, int i) {
        return x[i] > lower[i] && x[i] < upper[i];
    }

    /** Whether a coordinate is at a limit that stops it from moving this way. */
    boolean blocks(double[] x, int i, double direction) {
        return (x[i] <= lower[i] && direction <= 0) || (x[i] >= upper[i] && direction >= 0);
    }

    /** The point of the box nearest to x + length × direction. What is within rounding of a limit is put on it. */
    double[] along(double[] x, double[] direction, double length) {
        double[] moved = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double value = x[i] + length * direction[i];
            moved[i] = value < lower[i] + 1e-13 ? lower[i] : value > upper[i] - 1e-13 ? upper[i] : value;
        }
        return moved;
    }

    double[] nearest(double[] x) {
        return along(x, x, 0);
    }
}
