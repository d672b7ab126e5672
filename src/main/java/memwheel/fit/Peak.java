package memwheel.fit;

/** Where a climb ended, and what it learnt of the curvature on the way. */
final class Peak {
    final double[] x;
    final double height;
    final Curvature curvature;
    final boolean converged;

    Peak(double[] x, double height, Curvature curvature, boolean converged) {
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
