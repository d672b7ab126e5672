package memwheel.session.scenes;

import memwheel.experiment.schedule.PlannedTrial;
import memwheel.trials.Feature;

/** What the participant has set so far on a trial, which the marks of its scenes follow. */
public final class ResponseState {
    private final double[] radians = new double[Feature.NAMED.size()];
    private double pointerXPx;
    private double pointerYPx;
    private int points;

    /** Until the pointer sets a feature, its probe shows a random value. */
    public ResponseState(PlannedTrial trial) {
        Feature.NAMED.forEach(feature -> set(feature, trial.turn(feature)));
    }

    public void set(Feature feature, double value) {
        radians[Feature.NAMED.indexOf(feature)] = value;
    }

    public double get(Feature feature) {
        return radians[Feature.NAMED.indexOf(feature)];
    }

    public void point(double xPx, double yPx) {
        pointerXPx = xPx;
        pointerYPx = yPx;
    }

    double pointerXPx() {
        return pointerXPx;
    }

    double pointerYPx() {
        return pointerYPx;
    }

    public void award(int earned) {
        points = earned;
    }

    int points() {
        return points;
    }
}
