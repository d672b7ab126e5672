package memwheel.fitting.model.kernel;

import java.util.Arrays;

/**
 * The error in decoding an item's cue feature, tabulated on an even grid over [0, π] whose step follows the width of
 * that error.
 */
final class CueErrors {
    /** The grid's step, in standard deviations of the error from a typical number of spikes. */
    private static final double STEP_IN_SDS = 0.45;

    private static final int FEWEST_STEPS = 16;
    private static final double NEGLIGIBLE = 1e-7;

    final SpikeWeights counts;
    final int steps;

    /** The cosine of the error at each step. */
    final double[] cosines;

    /** For each count but 0, the probability at each step from 0 until it is negligible; halved at 0 and at π. */
    final double[][] masses;

    /** The derivatives of those in κ. */
    final double[][] massDerivatives;

    CueErrors(double rate, SpikeDecoder decoder) {
        counts = decoder.grid().poisson(rate);
        double sd = 1 / Math.sqrt(0.5 + (rate + 1) * decoder.information());
        steps = Math.max(FEWEST_STEPS, 4 * (int) Math.ceil(Math.PI / (4 * STEP_IN_SDS * sd)));

        masses = new double[counts.nodes()][];
        massDerivatives = new double[counts.nodes()][];
        SpikeDecoder.Reading[] errors = new SpikeDecoder.Reading[steps + 1];
        cosines = new double[steps + 1];
        Arrays.setAll(cosines, x -> Math.cos(x * Math.PI / steps));
        Arrays.setAll(errors, x -> decoder.read(counts.nodes(), cosines[x]));
        for (int n = 1; n < counts.nodes(); n++) {
            tabulate(n, errors);
        }
    }

    /** Scaled to sum to 1 round the circle, so an error too narrow for the grid becomes a point mass and is not lost. */
    private void tabulate(int n, SpikeDecoder.Reading[] errors) {
        int most = n == 1 ? steps + 1 : masses[n - 1].length;
        double[] mass = new double[most];
        double sum = 0;
        double meanScore = 0;
        int reach = 0;
        do {
            mass[reach] = errors[reach].density(n) * (reach == 0 || reach == steps ? 0.5 : 1);
            meanScore += 2 * mass[reach] * errors[reach].score(n);
            sum += 2 * mass[reach++];
        } while (reach < most && mass[reach - 1] > NEGLIGIBLE * mass[0]);
        masses[n] = new double[reach];
        massDerivatives[n] = new double[reach];
        for (int x = 0; x < reach; x++) {
            masses[n][x] = mass[x] / sum;
            massDerivatives[n][x] = masses[n][x] * (errors[x].score(n) - meanScore / sum);
        }
    }

    /** The probability at each step of an error from any number of spikes, or one of its derivatives as a component of {@link WeightRows}. */
    double[] marginal(int component) {
        double[] marginal = new double[steps + 1];
        for (int n = 1; n < counts.nodes(); n++) {
            double weight = component == WeightRows.BY_RATE ? counts.byRate(n) : counts.value(n);
            double[] mass = component == WeightRows.BY_CUE ? massDerivatives[n] : masses[n];
            for (int x = 0; x < mass.length; x++) {
                marginal[x] += weight * mass[x] * (x == 0 || x == steps ? 2 : 1);
            }
        }
        double noSpikes = component == WeightRows.VALUE
                ? counts.value(0)
                : component == WeightRows.BY_RATE ? counts.byRate(0) : 0;
        Arrays.setAll(marginal, x -> marginal[x] + noSpikes / (2 * steps));
        return marginal;
    }
}
