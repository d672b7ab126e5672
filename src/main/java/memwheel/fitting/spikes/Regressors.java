package memwheel.fitting.spikes;

import java.util.Arrays;
import memwheel.circular.Angles;

/**
 * The linear model of section M7.2, for one trial: the five weights that its mean activity draws on, and by how much.
 *
 * <p>A colour is a point in a periodic, piecewise linear spline basis, so it draws on two neighbouring knots. In the
 * first delay each place has its own weights. In the second each place has one set as target and one as distractor, and
 * each cue has an intercept.
 */
final class Regressors {
    static final int TERMS = 5;
    private static final int KNOTS = 5;

    private final int[] index = new int[TERMS];
    private final double[] amount = new double[TERMS];

    /** @param type which set of weights the trial draws on, where several types of trial each have their own */
    Regressors(Delay delay, Representation.Held held, int type) {
        boolean roles = delay == Delay.SECOND;
        color(0, roles && !held.upperCued() ? 2 : 0, held.upper());
        color(2, roles && held.upperCued() ? 3 : 1, held.lower());
        if (roles) {
            index[4] = 4 * KNOTS + (held.upperCued() ? 0 : 1);
            amount[4] = 1;
        }
        Arrays.setAll(index, term -> index[term] + type * count(delay));
    }

    /** The number of weights of each neuron or component. */
    static int count(Delay delay) {
        return delay == Delay.FIRST ? 2 * KNOTS : 4 * KNOTS + 2;
    }

    private void color(int term, int set, double radians) {
        if (!Double.isNaN(radians)) {
            double place = (radians + Math.PI) / Angles.TWO_PI * KNOTS;
            int knot = (int) place;
            index[term] = set * KNOTS + knot % KNOTS;
            index[term + 1] = set * KNOTS + (knot + 1) % KNOTS;
            amount[term] = 1 - (place - knot);
            amount[term + 1] = place - knot;
        }
    }

    int index(int term) {
        return index[term];
    }

    double amount(int term) {
        return amount[term];
    }

    /** This trial's row of a design matrix of some width. */
    double[] row(int width) {
        double[] row = new double[width];
        for (int term = 0; term < TERMS; term++) {
            row[index[term]] += amount[term];
        }
        return row;
    }
}
