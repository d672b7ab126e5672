package memwheel.analysis.statistics;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/**
 * The mean of a sample.
 *
 * @param n the number of finite values; the others are left out
 * @param sd the sample standard deviation; NaN for fewer than two values
 */
public record Mean(int n, double value, double sd) {
    public static Mean of(double... values) {
        int n = 0;
        double mean = 0;
        double squares = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                double step = value - mean;
                mean += step / ++n;
                squares += step * (value - mean);
            }
        }
        return new Mean(n, n > 0 ? mean : Double.NaN, n > 1 ? Math.sqrt(squares / (n - 1)) : Double.NaN);
    }

    public static <T> Mean of(Collection<T> things, ToDoubleFunction<T> value) {
        double[] values = new double[things.size()];
        int i = 0;
        for (T thing : things) {
            values[i++] = value.applyAsDouble(thing);
        }
        return of(values);
    }

    /** The standard error. */
    public double se() {
        return sd / Math.sqrt(n);
    }

    /** The sum of squared deviations from the mean. */
    double squares() {
        return n > 1 ? sd * sd * (n - 1) : 0;
    }
}
