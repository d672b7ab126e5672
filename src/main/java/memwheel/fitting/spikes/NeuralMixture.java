package memwheel.fitting.spikes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Vectors;
import memwheel.fitting.inference.sampling.LogDensity;
import memwheel.fitting.model.Values;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The posterior of the neural mixture, section M7.3. A trial's activity is normal about the linear model's mean for one
 * of several contents. Each wrong content has the behavioural probability of its kind of error, times the share of such
 * errors that it explains; the nominal content has the rest. Shares have uniform Dirichlet priors, and each component's
 * variance is InvGamma(2, 1).
 *
 * <p>The coordinates are those of the {@link WeightPrior}, then the log variances, then the logits of the shares.
 */
final class NeuralMixture implements LogDensity {
    /** The most contents that a trial can have. */
    private static final int CONTENTS = 4;

    /** A content with less than this share of a trial's likelihood adds nothing that a double could hold to its gradient. */
    private static final double NEGLIGIBLE = 1e-12;

    /** A content that a trial may have. The nominal one has no share. */
    private record Candidate(Regressors regressors, int share, double chance) {}

    private final List<ErrorExplanation> explanations;
    private final Collection<List<Integer>> simplices;

    /** Each trial's candidates, the nominal one first. */
    private final List<List<Candidate>> rows;

    private final double[][] activity;
    private final WeightPrior prior;
    private final int width;

    /** Takes z-scored components. Trials of one item inform the weights alone. */
    NeuralMixture(Delay delay, Activity components) {
        width = components.width();
        activity = components.rows().toArray(double[][]::new);
        List<String> types = components.trials().stream()
                .map(NeuralMixture::type)
                .distinct()
                .sorted()
                .toList();
        explanations = Stream.of(CuedTrial.Timing.values())
                .filter(timing -> types.contains(timing.label()))
                .flatMap(timing -> ErrorExplanation.of(timing, delay).stream())
                .toList();
        simplices = IntStream.range(0, explanations.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> explanations.get(k).timing() + " "
                                + explanations.get(k).ofSwaps(),
                        TreeMap::new,
                        Collectors.toList()))
                .values();
        int size = types.size() * Regressors.count(delay);
        rows = components.trials().stream()
                .map(trial -> candidates(delay, trial, types.indexOf(type(trial))))
                .toList();
        double[][] design =
                rows.stream().map(row -> row.get(0).regressors().row(size)).toArray(double[][]::new);
        prior = new WeightPrior(types.size(), MatrixUtils.createRealMatrix(design), components.matrix());
    }

    private static String type(CuedTrial trial) {
        return trial.single() ? "single" : trial.timing().label();
    }

    private List<Candidate> candidates(Delay delay, CuedTrial trial, int type) {
        List<Candidate> candidates = new ArrayList<>();
        candidates.add(new Candidate(new Regressors(delay, Representation.NOMINAL.on(trial), type), -1, 1));
        for (ErrorExplanation each : explanations) {
            if (trial.isPair(each.timing())) {
                Regressors regressors = new Regressors(delay, each.content().on(trial), type);
                candidates.add(new Candidate(regressors, explanations.indexOf(each), each.chance(trial)));
            }
        }
        return candidates;
    }

    List<ErrorExplanation> explanations() {
        return explanations;
    }

    /** The shares at a position, in the order of the explanations. */
    Values shares(double[] position) {
        double[] shares = new double[explanations.size()];
        unpackShares(position, shares);
        return Values.of(
                explanations.stream()
                        .map(each -> each.parameter() + " of " + each.timing().label() + " trials")
                        .toList(),
                shares);
    }

    @Override
    public int dimension() {
        return prior.dimension() + width + explanations.size();
    }

    /** In so many dimensions all the probability is in a thin shell, so a chain starts there. */
    @Override
    public double[] start(UniformRandomProvider rng) {
        return rng.doubles(dimension(), -Math.sqrt(3), Math.sqrt(3)).toArray();
    }

    @Override
    public double at(double[] position, double[] gradient) {
        Work work = new Work();
        double logDensity = prior.unpack(position, work.linear) + unpackShares(position, work.shares);
        // Each log variance is measured from its first guess, in units of its standard error.
        double step = Math.sqrt(2.0 / activity.length);
        for (int d = 0; d < width; d++) {
            double logVariance = Math.log(prior.residualVariance(d)) + step * position[prior.dimension() + d];
            work.precision[d] = Math.exp(-logVariance);
            logDensity -= (activity.length / 2.0 + 2) * logVariance + work.precision[d];
        }

        for (int i = 0; i < activity.length; i++) {
            logDensity += work.add(rows.get(i), activity[i]);
        }
        for (int d = 0; d < width; d++) {
            gradient[prior.dimension() + d] =
                    step * (work.squares[d] / (2 * work.precision[d]) - activity.length / 2.0 - 2 + work.precision[d]);
        }
        addShareGradient(work, gradient);
        return logDensity + prior.finish(position, work.linear, gradient);
    }

    /** A softmax against "unexplained". Returns the log Jacobian, which is all there is of a uniform prior. */
    private double unpackShares(double[] position, double[] shares) {
        int from = prior.dimension() + width;
        double logJacobian = 0;
        for (List<Integer> simplex : simplices) {
            double total = 1;
            for (int k : simplex) {
                total += Math.exp(position[from + k]);
            }
            for (int k : simplex) {
                shares[k] = Math.exp(position[from + k]) / total;
                logJacobian += position[from + k];
            }
            logJacobian -= (simplex.size() + 1) * Math.log(total);
        }
        return logJacobian;
    }

    private void addShareGradient(Work work, double[] gradient) {
        for (List<Integer> simplex : simplices) {
            double meanDerivative = 0;
            for (int k : simplex) {
                meanDerivative += work.shares[k] * work.shareGradient[k];
            }
            for (int k : simplex) {
                gradient[prior.dimension() + width + k] = work.shares[k] * (work.shareGradient[k] - meanDerivative)
                        + 1
                        - (simplex.size() + 1) * work.shares[k];
            }
        }
    }

    /** The buffers and running sums of one evaluation. */
    private final class Work {
        final WeightPrior.Buffers linear = prior.new Buffers();
        final double[] precision = new double[width];
        final double[] shares = new double[explanations.size()];
        final double[] shareGradient = new double[explanations.size()];

        /** The expected sum of each component's squared residual times its squared precision. */
        final double[] squares = new double[width];

        private final double[] residual = new double[width];
        private final double[][] weighted = new double[CONTENTS][width];
        private final double[] likelihood = new double[CONTENTS];
        private final double[] weight = new double[CONTENTS];

        /** Adds a trial to the derivatives, and returns its log-likelihood, apart from the variances' normalising term. */
        double add(List<Candidate> row, double[] observed) {
            int count = row.size();
            double best = Double.NEGATIVE_INFINITY;
            weight[0] = 1;
            for (int c = 0; c < count; c++) {
                Candidate candidate = row.get(c);
                subtractMean(observed, candidate.regressors(), weighted[c]);
                likelihood[c] = -Vectors.dot(residual, weighted[c]) / 2;
                best = Math.max(best, likelihood[c]);
                if (c > 0) {
                    weight[c] = candidate.chance() * shares[candidate.share()];
                    weight[0] -= weight[c];
                }
            }
            double total = 0;
            for (int c = 0; c < count; c++) {
                likelihood[c] = Math.exp(likelihood[c] - best);
                total += weight[c] * likelihood[c];
            }
            for (int c = 0; c < count; c++) {
                Candidate candidate = row.get(c);
                if (c > 0) {
                    shareGradient[candidate.share()] += candidate.chance() * (likelihood[c] - likelihood[0]) / total;
                }
                double responsibility = weight[c] * likelihood[c] / total;
                if (responsibility > NEGLIGIBLE) {
                    pull(candidate.regressors(), responsibility, weighted[c]);
                }
            }
            return best + Math.log(total);
        }

        private void subtractMean(double[] observed, Regressors x, double[] timesPrecision) {
            double[] w0 = linear.weights[x.index(0)];
            double[] w1 = linear.weights[x.index(1)];
            double[] w2 = linear.weights[x.index(2)];
            double[] w3 = linear.weights[x.index(3)];
            double[] w4 = linear.weights[x.index(4)];
            double a0 = x.amount(0);
            double a1 = x.amount(1);
            double a2 = x.amount(2);
            double a3 = x.amount(3);
            double a4 = x.amount(4);
            for (int d = 0; d < residual.length; d++) {
                residual[d] = observed[d] - (a0 * w0[d] + a1 * w1[d] + a2 * w2[d] + a3 * w3[d] + a4 * w4[d]);
            }
            for (int d = 0; d < residual.length; d++) {
                timesPrecision[d] = residual[d] * precision[d];
            }
        }

        private void pull(Regressors x, double responsibility, double[] timesPrecision) {
            for (int d = 0; d < squares.length; d++) {
                squares[d] += responsibility * timesPrecision[d] * timesPrecision[d];
            }
            for (int term = 0; term < Regressors.TERMS; term++) {
                if (x.amount(term) != 0) {
                    Vectors.add(linear.weightGradient[x.index(term)], responsibility * x.amount(term), timesPrecision);
                }
            }
        }
    }
}
