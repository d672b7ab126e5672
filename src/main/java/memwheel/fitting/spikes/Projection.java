package memwheel.fitting.spikes;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.circular.Vectors;
import memwheel.fitting.spikes.SpikeFindings.Position;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The cross-validated analysis of section M9. A ridge regression on likely correct trials gives each other trial two
 * prototypes: B for its nominal content, and A for an explanation's. The trial's activity r is then placed between them,
 * at (A − B)·(r − B) / ‖A − B‖², which is 0 at B and 1 at A.
 * Each trial is placed by every fit that was not trained on it.
 */
record Projection(ErrorExplanation explanation, List<List<Placed>> correct, List<List<Placed>> swaps) {
    private static final double LIKELY = 0.3;
    private static final double LEAST_SEPARATION = Math.PI / 4;
    private static final double RIDGE = 1;

    /** A trial under one fit. Each dimension's part of the numerator and denominator is kept, so that some can be left out. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Placed(double[] along, double[] length) {
        double position() {
            return StatUtils.sum(along) / Math.max(1e-300, StatUtils.sum(length));
        }

        double position(double[] included) {
            return Vectors.dot(along, included) / Math.max(1e-300, Vectors.dot(length, included));
        }
    }

    /** The regression of one fold. */
    private record Regression(UnaryOperator<double[]> reduce, RealMatrix weights) {
        static Regression of(Activity training, Delay delay, Preprocessing preprocessing) {
            UnaryOperator<double[]> reduce = preprocessing.learn(training);
            RealMatrix x = MatrixUtils.createRealMatrix(training.trials().stream()
                    .map(trial -> regressors(trial, delay, Representation.NOMINAL))
                    .toArray(double[][]::new));
            RealMatrix penalty =
                    MatrixUtils.createRealIdentityMatrix(x.getColumnDimension()).scalarMultiply(RIDGE);
            RealMatrix solver =
                    MatrixUtils.inverse(x.transpose().multiply(x).add(penalty)).multiply(x.transpose());
            return new Regression(reduce, solver.multiply(training.map(reduce).matrix()));
        }

        Placed place(Activity counts, int index, ErrorExplanation explanation) {
            CuedTrial trial = counts.trials().get(index);
            double[] nominal = weights.preMultiply(regressors(trial, explanation.delay(), Representation.NOMINAL));
            double[] explained = weights.preMultiply(regressors(trial, explanation.delay(), explanation.content()));
            double[] axis = MathArrays.ebeSubtract(explained, nominal);
            double[] along = MathArrays.ebeSubtract(reduce.apply(counts.rows().get(index)), nominal);
            return new Placed(MathArrays.ebeMultiply(along, axis), MathArrays.ebeMultiply(axis, axis));
        }

        private static double[] regressors(CuedTrial trial, Delay delay, Representation content) {
            return new Regressors(delay, content.on(trial), 0).row(Regressors.count(delay));
        }
    }

    /**
     * A projection for each explanation of swaps in one task and delay; none if there are too few trials.
     *
     * @param preprocessing learnt from each fold's training trials alone
     */
    static List<Projection> of(Activity counts, CuedTrial.Timing timing, Delay delay, Preprocessing preprocessing) {
        Activity distinct = counts.where(trial ->
                trial.isPair(timing) && Angles.distance(trial.target(), trial.distractor()) >= LEAST_SEPARATION);
        Predicate<CuedTrial> swapped = trial ->
                trial.sources().swap() > Math.max(LIKELY, trial.sources().target());
        Activity correct =
                distinct.where(swapped.negate().and(trial -> trial.sources().target() > LIKELY));
        Activity swaps = distinct.where(swapped);

        if (correct.size() < Folds.LEAST_TRIALS || swaps.size() < 2) {
            return List.of();
        }
        List<Regression> fits = Folds.train(kept -> Regression.of(correct.pick(kept), delay, preprocessing));
        return ErrorExplanation.of(timing, delay).stream()
                .filter(ErrorExplanation::ofSwaps)
                .map(each -> new Projection(
                        each, placed(correct, each, i -> Folds.without(i, fits)), placed(swaps, each, i -> fits)))
                .toList();
    }

    private static List<List<Placed>> placed(Activity counts, ErrorExplanation by, IntFunction<List<Regression>> fits) {
        return IntStream.range(0, counts.size())
                .mapToObj(i -> fits.apply(i).stream()
                        .map(fit -> fit.place(counts, i, by))
                        .toList())
                .toList();
    }

    Position at(double seconds) {
        return new Position(explanation, seconds, mean(correct, Placed::position), mean(swaps, Placed::position));
    }

    /** How much nearer to the explanation swaps are than correct trials, on the dimensions that are marked 1. */
    double effect(double[] included) {
        return mean(swaps, placed -> placed.position(included)).value()
                - mean(correct, placed -> placed.position(included)).value();
    }

    private static Mean mean(List<List<Placed>> trials, ToDoubleFunction<Placed> position) {
        return Mean.of(trials, fits -> Mean.of(fits, position).value());
    }
}
