package memwheel.fitting.model;

/** The logarithm of a product of densities, at the cost of one logarithm for many factors. */
public final class LogProduct {

    private static final double SMALL = 1e-100;
    private static final double LARGE = 1e100;

    /** A density below this has lost digits. */
    private static final double LEAST = 1e-290;

    private double log;
    private double product = 1;

    public void times(double factor) {
        double next = product * factor;
        if (next > SMALL && next < LARGE) {
            product = next;
        } else {
            log += Math.log(product) + Math.log(factor);
            product = 1;
        }
    }

    /** The same for a density, which counts as 0 once it has begun to underflow. */
    public void timesDensity(double density) {
        times(density < LEAST ? 0 : density);
    }

    public double log() {
        return log + Math.log(product);
    }
}
