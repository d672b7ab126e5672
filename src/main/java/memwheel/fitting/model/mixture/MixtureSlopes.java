package memwheel.fitting.model.mixture;

import memwheel.circular.Angles;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;

/** The density of a mixture of target reports, swaps and guesses, with its slopes. */
final class MixtureSlopes implements Pointwise<Recall> {
    /** The density of the error around an item. Its slope in the parameter for spread is added to {@code slope[0]}. */
    @FunctionalInterface
    interface Noise {
        double around(Recall recall, int item, double[] slope);
    }

    private final Noise noise;
    private final boolean swaps;
    private final double pTarget;
    private final double pSwap;
    private final double pGuess;
    private final int bySpread;
    private final int byTarget;
    private final int bySwap;
    private final int byGuess;
    private final double[] slope = new double[1];

    MixtureSlopes(Values p, String spread, boolean swaps, Noise noise) {
        this.noise = noise;
        this.swaps = swaps;
        pTarget = p.get("p_target");
        pSwap = p.get("p_swap", 0);
        pGuess = p.get("p_guess");
        bySpread = p.indexOf(spread);
        byTarget = p.indexOf("p_target");
        bySwap = p.indexOf("p_swap");
        byGuess = p.indexOf("p_guess");
    }

    @Override
    public double at(Recall recall, double[] slopes) {
        slope[0] = 0;
        double target = noise.around(recall, 0, slope);
        double targetSlope = slope[0];
        int others = swaps ? recall.setSize() - 1 : 0;
        double swap = target;
        if (others > 0) {
            slope[0] = 0;
            swap = 0;
            for (int j = 1; j <= others; j++) {
                swap += noise.around(recall, j, slope);
            }
            swap /= others;
            slope[0] /= others;
        }
        slopes[bySpread] += pTarget * targetSlope + pSwap * slope[0];
        slopes[byTarget] += target;
        slopes[byGuess] += Angles.UNIFORM;
        if (bySwap >= 0) {
            slopes[bySwap] += swap;
        }
        return pTarget * target + pSwap * swap + pGuess * Angles.UNIFORM;
    }
}
