package memwheel.fitting.eyes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Engbert and Kliegl's (2003) method. Velocity is v[n] = (x[n+2] + x[n+1] − x[n−1] − x[n−2]) / 6Δt, and on each axis
 * σ = √median((v − median v)²). A saccade is a run of at least 6 ms in which (vₓ/5σₓ)² + (v_y/5σ_y)² > 1.
 */
public final class SaccadeDetector {
    /** Below this, a microsaccade lasts too few samples to be told from noise. */
    public static final int LEAST_RATE_HZ = 200;

    private static final double THRESHOLD_SDS = 5;
    private static final double LEAST_SECONDS = 0.006;

    private SaccadeDetector() {}

    /** A measured rate may fall a little short of the one that was set. */
    public static boolean suits(double rateHz) {
        return rateHz >= 0.99 * LEAST_RATE_HZ;
    }

    /** Those between two times, with σ taken over that stretch. */
    public static List<Saccade> find(GazeTrace trace, double fromSeconds, double toSeconds) {
        int first = trace.indexAt(fromSeconds);
        int count = trace.indexAt(toSeconds) - first;
        if (count <= 0 || !suits(trace.rateHz())) {
            return List.of();
        }
        double[] vx = velocity(trace, trace::x, first, count);
        double[] vy = velocity(trace, trace::y, first, count);
        double limitX = THRESHOLD_SDS * spread(vx);
        double limitY = THRESHOLD_SDS * spread(vy);
        int least = (int) Math.ceil(LEAST_SECONDS * trace.rateHz() - 0.05);
        List<Saccade> found = new ArrayList<>();
        double peak = 0;
        for (int i = 0, run = 0; i <= count; i++) {
            if (i < count && square(vx[i] / limitX) + square(vy[i] / limitY) > 1) {
                peak = Math.max(run++ == 0 ? 0 : peak, Math.hypot(vx[i], vy[i]));
                continue;
            }
            if (run >= least) {
                int from = first + i - run;
                int to = first + i - 1;
                found.add(new Saccade(
                        trace.seconds(from),
                        trace.seconds(to),
                        trace.x(to) - trace.x(from),
                        trace.y(to) - trace.y(from),
                        peak));
            }
            run = 0;
        }
        return found;
    }

    /** NaN where any of its five samples is missing, or a pause in the recording lies among them. */
    private static double[] velocity(GazeTrace trace, IntToDoubleFunction position, int first, int count) {
        double[] velocity = new double[count];
        Arrays.setAll(velocity, i -> {
            int n = first + i;
            boolean whole = n >= 2
                    && n + 2 < trace.size()
                    && trace.seconds(n + 2) - trace.seconds(n - 2) < 5.5 * trace.interval();
            return whole
                    ? (position.applyAsDouble(n + 2)
                                    + position.applyAsDouble(n + 1)
                                    - position.applyAsDouble(n - 1)
                                    - position.applyAsDouble(n - 2))
                            / (6 * trace.interval())
                    : Double.NaN;
        });
        return velocity;
    }

    /** Coarse positions can make most velocities equal, and then the root mean square stands in for the median. */
    private static double spread(double[] velocity) {
        double[] known = Arrays.stream(velocity).filter(Double::isFinite).toArray();
        double middle = new Median().evaluate(known);
        Arrays.setAll(known, i -> square(known[i] - middle));
        double median = new Median().evaluate(known);
        return Math.max(1e-6, Math.sqrt(median > 1e-12 ? median : Mean.of(known).value()));
    }

    private static double square(double value) {
        return value * value;
    }
}
