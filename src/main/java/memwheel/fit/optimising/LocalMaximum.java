package memwheel.fit.optimising;

/** Where a climb ended, and what it learnt of the curvature on the way. */
final class LocalMaximum {
    final double[] x;
    final double height;
    final BfgsCurvature curvature;
    final boolean converged;

    LocalMaximum(double[] x, double height, BfgsCurvature curvature, boolean converged) {
        this.x = x;
        this.height = height;
        this.curvature = curvature;
        this.converged = converged;
    }

    /** The largest difference of any coordinate from a point's. */
    double distanceTo(double[] point) {
        double distance = 0;
        for (int i = 0; i < x.length; i++) {
            distance = Math.max(distance, Math.abs(x[i] - point[i]));
        }
        return distance;
    }
}
