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
    private final int length;
    private final int opening;
    private final int closingFrom;
    private int done;

    private int windowFrom;
    private int windowTo;
    private final List<double[]> window = new ArrayList<>();

    private double logAnchor;
    private int averaged;
    private double shortfall;
    private double meanLogStep;

    Warmup(Nuts nuts, int length) {
        this.nuts = nuts;
        this.length = length;
        opening = Math.min(75, length * 15 / 100);
        closingFrom = length - Math.min(50, length / 10);
        openWindow(opening, 25);
        restartStepSize();
    }

    /** Takes in the iteration that has just been made. */
    void learn(double acceptance) {
        adjustStepSize(acceptance);
        done++;
        if (done > opening && done <= closingFrom) {
            window.add(nuts.position());
            if (done == windowTo) {
                nuts.setScales(scales());
                openWindow(done, 2 * (windowTo - windowFrom));
                restartStepSize();
            }
        }
        if (done == length && averaged > 0) {
            nuts.setStepSize(Math.exp(meanLogStep));
        }
    }

    private void adjustStepSize(double acceptance) {
        averaged++;
        shortfall += (TARGET_ACCEPTANCE - acceptance - shortfall) / (averaged + DELAY);
        double logStep = logAnchor - Math.sqrt(averaged) / SHRINKAGE * shortfall;
        meanLogStep += (logStep - meanLogStep) * Math.pow(averaged, -FORGETTING);
        nuts.setStepSize(Math.exp(logStep));
    }

    private void restartStepSize() {
        logAnchor = Math.log(10 * nuts.findStepSize());
        averaged = 0;
        shortfall = 0;
        meanLogStep = 0;
    }

    /** A window that would leave too little for the next one takes all that is left. */
    private void openWindow(int from, int width) {
        windowFrom = from;
        windowTo = from + 3 * width > closingFrom ? closingFrom : from + width;
        window.clear();
    }

    /** Standard deviations, with five imaginary draws of a small variance so that none is 0. */
    private double[] scales() {
        return IntStream.range(0, nuts.position().length)
                .mapToDouble(i -> StatUtils.variance(
                        window.stream().mapToDouble(x -> x[i]).toArray()))
                .map(variance -> Math.sqrt((variance * (window.size() - 1) + 5e-3) / (window.size() + 4)))
                .toArray();
    }
}
