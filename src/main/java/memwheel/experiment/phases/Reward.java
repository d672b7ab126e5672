package memwheel.experiment.phases;

/**
 * Points for accuracy, which fall off with the error like a von Mises curve.
 *
 * @param withinRadians the largest error that earns anything
 * @param trigger the code that, plus the points, is sent with each reward
 */
public record Reward(int maxPoints, double kappa, double withinRadians, int trigger) {
    /** Rounded up, so that every response within the limit earns at least one. */
    public int points(double errorRadians) {
        return Math.abs(errorRadians) > withinRadians
                ? 0
                : (int) Math.max(1, Math.ceil(maxPoints * Math.exp(kappa * (Math.cos(errorRadians) - 1))));
    }
}
