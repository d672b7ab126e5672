package memwheel.quality;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.VonMises;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;

/**
 * The share of swaps among the reports that are not guesses, from a mixture of target, swaps and guesses (Bays et al.
 * 2009). It is a screen that runs on every session, so it tries a few precisions and finds the shares by EM.
 */
final class SwapShare {
    private static final List<VonMises> PRECISIONS =
            DoubleStream.of(2, 4, 8, 16, 40).mapToObj(VonMises::of).toList();
    private static final int ROUNDS = 40;

    /** The gain in log likelihood that swaps must bring: χ²(1) / 2 at a one-sided p of 0.001. */
    private static final double CLEAR_GAIN = 4.8;

    private record Shares(double target, double swap, double logLikelihood) {}

    private SwapShare() {}

    /** It is 0 unless swaps clearly improve the fit, since among many items they look like guesses. */
    static double of(List<ReportTrial> trials, Feature feature) {
        double[][] cosines = trials.stream()
                .map(trial -> IntStream.range(0, trial.setSize())
                        .mapToDouble(item -> Math.cos(trial.deviation(feature, item)))
                        .toArray())
                .toArray(double[][]::new);
        List<Shares> with = new ArrayList<>();
        List<Shares> without = new ArrayList<>();
        for (VonMises noise : PRECISIONS) {
            double[] target = new double[cosines.length];
            double[] swap = new double[cosines.length];
            for (int i = 0; i < cosines.length; i++) {
                target[i] = noise.densityAtCosine(cosines[i][0]);
                for (int item = 1; item < cosines[i].length; item++) {
                    swap[i] += noise.densityAtCosine(cosines[i][item]) / (cosines[i].length - 1);
                }
            }
            with.add(fit(target, swap, 0.3));
            without.add(fit(target, swap, 0));
        }
        Comparator<Shares> byFit = Comparator.comparingDouble(Shares::logLikelihood);
        Shares best = Collections.max(with, byFit);
        return best.logLikelihood - Collections.max(without, byFit).logLikelihood > CLEAR_GAIN
                ? best.swap / (best.swap + best.target)
                : 0;
    }

    /** A share that starts at 0 stays there. */
    private static Shares fit(double[] target, double[] swap, double firstSwap) {
        double pTarget = 0.4;
        double pSwap = firstSwap;
        double logLikelihood = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            double guess = Math.max(1e-9, 1 - pTarget - pSwap) * Angles.UNIFORM;
            double targets = 0;
            double swaps = 0;
            for (int i = 0; i < target.length; i++) {
                double inverse = 1 / (pTarget * target[i] + pSwap * swap[i] + guess);
                targets += target[i] * inverse;
                swaps += swap[i] * inverse;
                logLikelihood -= round == ROUNDS ? Math.log(inverse) : 0;
            }
            pTarget *= targets / target.length;
            pSwap *= swaps / target.length;
        }
        return new Shares(pTarget, pSwap, logLikelihood);
    }
}
