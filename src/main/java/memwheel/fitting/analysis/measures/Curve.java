package memwheel.fitting.analysis.measures;

import java.util.Arrays;
import memwheel.circular.Angles;

/** Values in bins along an angle. A number is a curve of one bin that lies nowhere. */
public final class Curve {
    /** An odd number, so that one bin is centred on no error. */
    public static final int HISTOGRAM_BINS = 25;

    static final double BIN_WIDTH = Angles.TWO_PI / HISTOGRAM_BINS;

    private final double[] radians;
    private final double[] values;

    /** Takes over the arrays. */
    Curve(double[] radians, double[] values) {
        this.radians = radians;
        this.values = values;
    }

    static Curve number(double value) {
        return new Curve(new double[] {Double.NaN}, new double[] {value});
    }

    /** Values in the bins of a histogram that runs from −π to π. */
    public static Curve overCircle(double[] values) {
        double[] centres = new double[values.length];
        Arrays.setAll(centres, bin -> -Math.PI + (bin + 0.5) * Angles.TWO_PI / values.length);
        return new Curve(centres, values.clone());
    }

    /** The density per radian of angles in [−π, π). */
    static Curve histogram(double[] angles) {
        double[] density = new double[HISTOGRAM_BINS];
        for (double angle : angles) {
            density[Math.min(HISTOGRAM_BINS - 1, (int) ((angle + Math.PI) / BIN_WIDTH))] +=
                    1 / (angles.length * BIN_WIDTH);
        }
        return overCircle(density);
    }

    public int size() {
        return values.length;
    }

    /** Where a bin lies. */
    public double radians(int bin) {
        return radians[bin];
    }

    /** NaN for a bin that no trial fell into. */
    public double value(int bin) {
        return values[bin];
    }

    public Curve minus(Curve other) {
        double[] difference = new double[size()];
        Arrays.setAll(difference, bin -> values[bin] - other.values[bin]);
        return new Curve(radians, difference);
    }
}
