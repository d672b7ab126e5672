package memwheel.fitting.model.mixture;

import memwheel.circular.Angles;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.Values;

/** The density of a mixture of target reports, swaps and guesses, with its derivatives. */
final class MixtureDensity implements Pointwise<Recall> {
    /** The density of the error around an item. Its derivative in the parameter for spread is added to {@code derivative[0]}. */
    @FunctionalInterface
    interface Noise {
        double around(Recall recall, int item, double[] derivative);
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
    private final double[] derivative = new double[1];

    MixtureDensity(Values p, String spread, boolean swaps, Noise noise) {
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
    public double at(Recall recall, double[] gradient) {
        derivative[0] = 0;
        double target = noise.around(recall, 0, derivative);
        double targetDerivative = derivative[0];
        int others = swaps ? recall.setSize() - 1 : 0;
        double swap = target;
        if (others > 0) {
            derivative[0] = 0;
            swap = 0;
            for (int j = 1; j <= others; j++) {
                swap += noise.around(recall, j, derivative);
            }
            swap /= others;
            derivative[0] /= others;
        }
        gradient[bySpread] += pTarget * targetDerivative + pSwap * derivative[0];
        gradient[byTarget] += target;
        gradient[byGuess] += Angles.UNIFORM;
        if (bySwap >= 0) {
            gradient[bySwap] += swap;
        }
        return pTarget * target + pSwap * swap + pGuess * Angles.UNIFORM;
    }
}
