package memwheel.model;

import static memwheel.circular.Angles.TWO_PI;
import static memwheel.circular.Angles.UNIFORM;

import java.util.Arrays;
import java.util.List;

/**
 * The log posterior of {@link HierarchicalMixture} with its gradient, non-centred: w = mean + spread × z. There is a
 * block of coordinates for guesses, and one for swaps unless the set size is 1; each holds the mean, ln spread and
 * every unit's z. Each unit's ln sigma comes last. All trials must have one set size.
 */
final class HierarchicalDensity implements HierarchicalModel.Joint {
    private static final int GUESS = 0;
    private static final int SWAP = 1;

    /** An image of a wrapped normal further out than this many SDs adds under 10⁻¹¹ of its peak. */
    private static final double REACH_IN_SDS = 7;

    /** Beyond this, the prior has fallen by e⁻⁴⁰⁰. */
    private static final double WIDEST_SIGMA = 30;

    /** With errors that are exactly 0, the density would grow without limit as sigma shrank. */
    private static final double NARROWEST_SIGMA = 1e-3;

    private final int units;
    private final int setSize;
    private final int blocks;

    /** For each unit, the distance of each response from each item of its trial. */
    private final double[][] distances;

    HierarchicalDensity(List<List<Recall>> recalls) {
        units = recalls.size();
        setSize = recalls.get(0).get(0).setSize();
        blocks = setSize > 1 ? 2 : 1;
        distances = new double[units][];
        for (int unit = 0; unit < units; unit++) {
            List<Recall> own = recalls.get(unit);
            distances[unit] = new double[own.size() * setSize];
            Arrays.setAll(distances[unit], i -> Math.abs(own.get(i / setSize).deviation(i % setSize)));
        }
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
        double sigma = Math.exp(x[logSigma(unit)]);
        if (!(sigma > NARROWEST_SIGMA && sigma < WIDEST_SIGMA)) {
            return Double.NEGATIVE_INFINITY;
        }
        ResponseMix mix = mix(x, unit);
        double peak = 1 / (sigma * Math.sqrt(TWO_PI));
        double targetPeak = peak * Math.max(0, 1 - mix.swap() - mix.guess());
        double swapPeak = peak * mix.swap() / Math.max(1, setSize - 1);
        double guess = mix.guess() * UNIFORM;
        double[] own = distances[unit];
        LogProduct product = new LogProduct();
        Images target = new Images(sigma);
        Images swap = new Images(sigma);
        double swaps = 0;
        double guesses = 0;
        double bySigma = 0;
        for (int first = 0; first < own.length; first += setSize) {
            target.sum(own, first, first + 1);
            swap.sum(own, first + 1, first + setSize);
            double density = targetPeak * target.value + swapPeak * swap.value + guess;
            product.times(density);
            double inverse = 1 / density;
            swaps += swapPeak * swap.value * inverse;
            guesses += guess * inverse;
            bySigma += (targetPeak * target.slope + swapPeak * swap.slope) * inverse;
        }
        int trials = own.length / setSize;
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

    /** Sums exp(−z²/2) over the images round the circle of some distances, and the density's slope in ln sigma. */
    private static final class Images {
        private final double precision;
        private final double reach;
        double value;
        double slope;

        Images(double sigma) {
            precision = 1 / (sigma * sigma);
            reach = REACH_IN_SDS * sigma;
        }

        void sum(double[] distances, int from, int to) {
            value = 0;
            slope = 0;
            for (int i = from; i < to; i++) {
                for (double d = distances[i]; d < reach; d += TWO_PI) {
                    add(d);
                }
                for (double d = TWO_PI - distances[i]; d < reach; d += TWO_PI) {
                    add(d);
                }
            }
        }

        private void add(double distance) {
            double zSquared = distance * distance * precision;
            double term = Math.exp(-zSquared / 2);
            value += term;
            slope += term * (zSquared - 1);
        }
    }
}
