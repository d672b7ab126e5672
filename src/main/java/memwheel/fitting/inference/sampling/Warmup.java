package memwheel.fitting.inference.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tunes a chain. Between an opening and a closing stretch, windows of doubling length each estimate the scale of every
 * coordinate afresh. The step size follows a Robbins–Monro rule throughout, whose small late moves end nearer the target
 * than dual averaging does in so short a stretch.
 */
final class Warmup {
    private static final double GAIN = 1.5;
    private static final double DECAY = 0.7;

    private final Nuts nuts;
    private final double target;
    private final Runnable listener;

    private double stepSize = 0.1;
    private int adjustments;

    /** The listener is told of each iteration. */
    Warmup(Nuts nuts, double target, Runnable listener) {
        this.target = target;
        this.nuts = nuts;
        this.listener = listener;
    }

    /** Makes so many iterations, and returns the step size to go on with. A short window would only spoil a fair guess. */
    double run(int length, Optional<double[]> guessedScales) {
        guessedScales.ifPresent(nuts::setScales);
        int opening = Math.min(75, length * 15 / 100);
        int closing = Math.min(50, length / 6);
        restartStepSize();
        iterate(opening);
        for (int left = length - opening - closing, width = guessedScales.isPresent() ? 100 : 25;
                left > 0;
                left -= width, width *= 2) {
            // A window that would leave too little for the next one takes all that is left.
            width = 3 * width > left ? left : width;
            nuts.setScales(scales(iterate(width)));
            restartStepSize();
        }
        iterate(closing);
        return stepSize;
    }

    private List<double[]> iterate(int times) {
        List<double[]> positions = new ArrayList<>();
        while (positions.size() < times) {
            stepSize *= Math.exp(GAIN * (nuts.step(stepSize).acceptance() - target) / Math.pow(++adjustments, DECAY));
            positions.add(nuts.position());
            listener.run();
        }
        return positions;
    }

    private void restartStepSize() {
        stepSize = nuts.findStepSize(stepSize);
        adjustments = 0;
    }

    /** Standard deviations, with five imaginary draws of a small variance so that none is 0. */
    private double[] scales(List<double[]> window) {
        return IntStream.range(0, nuts.position().length)
                .mapToDouble(i -> StatUtils.variance(
                        window.stream().mapToDouble(x -> x[i]).toArray()))
                .map(variance -> Math.sqrt((variance * (window.size() - 1) + 5e-3) / (window.size() + 4)))
                .toArray();
    }
}
