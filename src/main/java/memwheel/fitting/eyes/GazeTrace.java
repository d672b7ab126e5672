package memwheel.fitting.eyes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The samples of one session, with its blinks taken out. A value that is missing is NaN.
 *
 * <p>Positions are in degrees from the screen's centre, with y upward. The pupil is a share of its median.
 */
public final class GazeTrace {
    /** The lid moves before the pupil is lost and after it is found. */
    private static final double BLINK_MARGIN_SECONDS = 0.1;

    /** The pupil is drawn straight across a gap of up to this length, margins included. */
    private static final double LONGEST_BRIDGE_SECONDS = 0.7;

    /** The interval is the median over so many stretches, each of so many samples, since a tracker's stamps can be coarser than its rate. */
    private static final int STRETCHES = 500;

    private static final int STRETCH = 10;

    private final int size;
    private final double[] seconds;
    private final float[] x;
    private final float[] y;
    private final float[] pupil;
    private final double interval;

    /** Gathers samples in the order of their times. An hour has millions, so they are kept in flat arrays. */
    public static final class Builder {
        private int size;
        private double[] seconds = new double[1024];
        private float[] x = new float[1024];
        private float[] y = new float[1024];
        private float[] pupil = new float[1024];

        public void add(double atSeconds, double xDva, double yDva, double pupilSize) {
            if (size == seconds.length) {
                int room = size + size / 2;
                seconds = Arrays.copyOf(seconds, room);
                x = Arrays.copyOf(x, room);
                y = Arrays.copyOf(y, room);
                pupil = Arrays.copyOf(pupil, room);
            }
            seconds[size] = atSeconds;
            x[size] = (float) xDva;
            y[size] = (float) yDva;
            pupil[size++] = pupilSize > 0 ? (float) pupilSize : Float.NaN;
        }

        /** It can be called only once. */
        public GazeTrace build() {
            return new GazeTrace(this);
        }
    }

    private GazeTrace(Builder samples) {
        size = samples.size;
        seconds = samples.seconds;
        x = samples.x;
        y = samples.y;
        pupil = samples.pupil;
        int stretch = Math.min(STRETCH, size - 1);
        interval = new Median()
                .evaluate(IntStream.range(0, size < 2 ? 0 : STRETCHES)
                        .map(i -> (int) ((long) i * (size - stretch) / STRETCHES))
                        .mapToDouble(i -> (seconds[i + stretch] - seconds[i]) / stretch)
                        .toArray());
        removeBlinks();
        scalePupil();
        bridgePupil();
    }

    private void removeBlinks() {
        BitSet lost = new BitSet(size);
        IntStream.range(0, size).filter(i -> Float.isNaN(x[i] + y[i])).forEach(lost::set);
        for (int first = lost.nextSetBit(0); first >= 0; first = lost.nextSetBit(lost.nextClearBit(first))) {
            int from = indexAt(seconds[first] - BLINK_MARGIN_SECONDS);
            int to = Math.max(
                    lost.nextClearBit(first),
                    indexAt(seconds[lost.nextClearBit(first) - 1] + BLINK_MARGIN_SECONDS + interval / 2));
            for (float[] values : List.of(x, y, pupil)) {
                Arrays.fill(values, Math.min(first, from), to, Float.NaN);
            }
        }
    }

    private void scalePupil() {
        double median = new Median()
                .evaluate(IntStream.range(0, size)
                        .mapToDouble(i -> pupil[i])
                        .filter(Double::isFinite)
                        .toArray());
        for (int i = 0; i < size; i++) {
            pupil[i] = (float) (pupil[i] / median);
        }
    }

    private void bridgePupil() {
        for (int i = 0, last = -1; i < size; i++) {
            if (!Float.isNaN(pupil[i])) {
                boolean bridges = last >= 0 && seconds[i] - seconds[last] <= LONGEST_BRIDGE_SECONDS;
                for (int j = last + 1; bridges && j < i; j++) {
                    pupil[j] = pupil[last] + (pupil[i] - pupil[last]) * (j - last) / (i - last);
                }
                last = i;
            }
        }
    }

    /** The first sample at or after a time, to within the microsecond to which times are stored. */
    int indexAt(double atSeconds) {
        int found = Arrays.binarySearch(seconds, 0, size, atSeconds - 1.5e-6);
        return found < 0 ? -found - 1 : found;
    }

    public int size() {
        return size;
    }

    /** The usual time between samples; NaN for fewer than two. */
    double interval() {
        return interval;
    }

    public double rateHz() {
        return 1 / interval;
    }

    double seconds(int sample) {
        return seconds[sample];
    }

    double x(int sample) {
        return x[sample];
    }

    double y(int sample) {
        return y[sample];
    }

    double pupil(int sample) {
        return pupil[sample];
    }
}
