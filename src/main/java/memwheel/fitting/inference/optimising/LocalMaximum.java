package memwheel.fitting.inference.optimising;

/** Where a climb ended, and what it learnt of the curvature on the way. */
@SuppressWarnings("ArrayRecordComponent") // Two are equal only if they are the end of the same climb.
record LocalMaximum(double[] x, double height, BfgsCurvature curvature, boolean converged) {
    /** The largest difference of any coordinate from a point's. */
    double distanceTo(double[] point) {
        double distance = 0;
        for (int i = 0; i < x.length; i++) {
            distance = Math.max(distance, Math.abs(x[i] - point[i]));
        }
        return distance;
    }

    /** How the best values of all coordinates move with one, near here. */
    double[] covariance(int i, SearchBounds box) {
        double[] unit = new double[x.length];
        unit[i] = 1;
        return curvature.solve(unit, j -> j == i || box.isInterior(x, j));
    }
}
