package memwheel.model.mixture;

import static memwheel.circular.Angles.UNIFORM;

import java.util.Arrays;
import java.util.List;
import memwheel.model.HierarchicalModel;
import memwheel.model.LogProduct;
import memwheel.model.Recall;
import memwheel.model.Values;
import memwheel.model.kernel.WrappedNormalTable;

/**
 * The log posterior of {@link HierarchicalMixture} with its gradient, non-centred: w = mean + spread × z. There is a
 * block of coordinates for guesses, and one for swaps unless the set size is 1; each holds the mean, ln spread and
 * every unit's z. Each unit's ln sigma comes last. All trials must have one set size.
 */
final class HierarchicalDensity implements HierarchicalModel.Joint {
    private static final int GUESS = 0;
    private static final int SWAP = 1;

    private final int units;
    private final int blocks;
    private final List<WrappedNormalTable> tables;

    HierarchicalDensity(List<List<Recall>> recalls) {
        units = recalls.size();
        blocks = recalls.get(0).get(0).setSize() > 1 ? 2 : 1;
        tables = recalls.stream().map(HierarchicalDensity::table).toList();
    }

    private static WrappedNormalTable table(List<Recall> recalls) {
        int setSize = recalls.get(0).setSize();
        double[] distances = new double[recalls.size() * setSize];
        Arrays.setAll(distances, i -> Math.abs(recalls.get(i / setSize).deviation(i % setSize)));
        return new WrappedNormalTable(distances, setSize);
    }

    @Override
    public int dimension() {
        return logSigma(units);
    }

    private int mean(int block) {
        return block * (units + 2);
    }

    private int logSpread(int block) {
        return mean(block) + 1;
    }

    private int z(int block, int unit) {
        return mean(block) + 2 + unit;
    }

    private int logSigma(int unit) {
        return mean(blocks) + unit;
    }

    @Override
    public Values population(double[] x) {
        Values values = Values.NONE;
        for (int block = blocks - 1; block >= 0; block--) {
            values = values.with(block == SWAP ? "mean_swap" : "mean_guess", x[mean(block)]);
        }
        for (int block = blocks - 1; block >= 0; block--) {
            values = values.with(block == SWAP ? "spread_swap" : "spread_guess", Math.exp(x[logSpread(block)]));
        }
        return values;
    }

    @Override
    public Values unit(double[] x, int unit) {
        ResponseMix mix = mix(x, unit);
        double sigma = Math.exp(x[logSigma(unit)]);
        return blocks > SWAP
                ? Values.of(List.of("p_swap", "p_guess", "sigma"), mix.swap(), mix.guess(), sigma)
                : Values.of(List.of("p_guess", "sigma"), mix.guess(), sigma);
    }

    private ResponseMix mix(double[] x, int unit) {
        double wGuess = w(x, GUESS, unit);
        double wSwap = blocks > SWAP ? w(x, SWAP, unit) : Double.NEGATIVE_INFINITY;
        double most = Math.max(0, Math.max(wGuess, wSwap));
        double guess = Math.exp(wGuess - most);
        double swap = Math.exp(wSwap - most);
        double total = Math.exp(-most) + guess + swap;
        return new ResponseMix(swap / total, guess / total);
    }

    private double w(double[] x, int block, int unit) {
        return x[mean(block)] + Math.exp(x[logSpread(block)]) * x[z(block, unit)];
    }

    @Override
    public double at(double[] x, double[] gradient) {
        double sum = 0;
        for (int block = 0; block < blocks; block++) {
            sum += standardNormal(x, mean(block), gradient) + positiveNormal(x, logSpread(block), 1, 3, gradient);
        }
        for (int unit = 0; unit < units; unit++) {
            for (int block = 0; block < blocks; block++) {
                sum += standardNormal(x, z(block, unit), gradient);
            }
            sum += positiveNormal(x, logSigma(unit), 0.64, 1, gradient) + logLikelihood(x, unit, gradient);
        }
        return sum;
    }

    private static double standardNormal(double[] x, int at, double[] gradient) {
        gradient[at] = -x[at];
        return -x[at] * x[at] / 2;
    }

    /** A normal prior on exp(x), with the Jacobian. */
    private static double positiveNormal(double[] x, int at, double mean, double sd, double[] gradient) {
        double value = Math.exp(x[at]);
        double z = (value - mean) / sd;
        gradient[at] = 1 - z * value / sd;
        return x[at] - z * z / 2;
    }

    private double logLikelihood(double[] x, int unit, double[] gradient) {
        double logSigma = x[logSigma(unit)];
        // Above the table the prior is e⁻¹⁸⁰. Without the lower end, errors of exactly 0 would leave no posterior.
        if (!(logSigma > WrappedNormalTable.LOWEST && logSigma < WrappedNormalTable.HIGHEST)) {
            return Double.NEGATIVE_INFINITY;
        }
        WrappedNormalTable.Slice noise = tables.get(unit).at(logSigma);
        int trials = tables.get(unit).trials();
        ResponseMix mix = mix(x, unit);
        double pTarget = Math.max(0, 1 - mix.swap() - mix.guess());
        double guess = mix.guess() * UNIFORM;
        LogProduct product = new LogProduct();
        double swaps = 0;
        double guesses = 0;
        double bySigma = 0;
        for (int trial = 0; trial < trials; trial++) {
            double swap = mix.swap() * noise.swap(trial);
            double density = pTarget * noise.target(trial) + swap + guess;
            double inverse = 1 / density;
            swaps += swap * inverse;
            guesses += guess * inverse;
            bySigma += (pTarget * noise.targetSlope(trial) + mix.swap() * noise.swapSlope(trial)) * inverse;
            product.times(density);
        }
        gradient[logSigma(unit)] += bySigma;
        for (int block = 0; block < blocks; block++) {
            // The softmax makes the slope in w the responses attributed less the responses expected.
            double byW = block == SWAP ? swaps - trials * mix.swap() : guesses - trials * mix.guess();
            double spread = Math.exp(x[logSpread(block)]);
            gradient[mean(block)] += byW;
            gradient[logSpread(block)] += byW * spread * x[z(block, unit)];
            gradient[z(block, unit)] += byW * spread;
        }
        return product.log();
    }
}
