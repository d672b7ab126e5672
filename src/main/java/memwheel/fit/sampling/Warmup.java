package memwheel.fit.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tunes a chain. The step size follows Hoffman and Gelman's dual averaging throughout. Between an opening and a closing
 * stretch, windows of doubling length each estimate the scale of every coordinate afresh.
 */
final class Warmup {
    /** Above the usual 0.8, since hierarchical posteriors narrow sharply in places. */
    private static final double TARGET_ACCEPTANCE = 0.9;

    private static final double SHRINKAGE = 0.05;
    private static final double DELAY = 10;
    private static final double FORGETTING = 0.75;

    private final Nuts nuts;
    private final Runnable listener;

    private double stepSize = 0.1;
    private double logAnchor;
    private int averaged;
    private double shortfall;
    private double meanLogStep;

    /** The listener is told of each iteration. */
    Warmup(Nuts nuts, Runnable listener) {
        this.nuts = nuts;
        this.listener = listener;
    }

    /** Makes so many iterations, and returns the step size to go on with. */
    double run(int length) {
        int opening = Math.min(75, length * 15 / 100);
        int closing = Math.min(50, length / 10);
        restartStepSize();
        iterate(opening);
        for (int left = length - opening - closing, width = 25; left > 0; left -= width, width *= 2) {
            // A window that would leave too little for the next one takes all that is left.
            width = 3 * width > left ? left : width;
            nuts.setScales(scales(iterate(width)));
            restartStepSize();
        }
        iterate(closing);
        return averaged > 0 ? Math.exp(meanLogStep) : stepSize;
    }

    private List<double[]> iterate(int times) {
        List<double[]> positions = new ArrayList<>();
        while (positions.size() < times) {
            adjustStepSize(nuts.step(stepSize).acceptance());
            positions.add(nuts.position());
            listener.run();
        }
        return positions;
    }

    private void adjustStepSize(double acceptance) {
        averaged++;
        shortfall += (TARGET_ACCEPTANCE - acceptance - shortfall) / (averaged + DELAY);
        double logStep = logAnchor - Math.sqrt(averaged) / SHRINKAGE * shortfall;
        meanLogStep += (logStep - meanLogStep) * Math.pow(averaged, -FORGETTING);
        stepSize = Math.exp(logStep);
    }

    private void restartStepSize() {
        stepSize = nuts.findStepSize(stepSize);
        logAnchor = Math.log(10 * stepSize);
        averaged = 0;
        shortfall = 0;
        meanLogStep = 0;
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
