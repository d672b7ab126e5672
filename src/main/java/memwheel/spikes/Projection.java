package memwheel.spikes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import memwheel.analysis.statistics.Mean;
import memwheel.circular.Angles;
import memwheel.fit.Vectors;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The cross-validated analysis of section M9. A ridge regression on likely correct trials gives each other trial two
 * prototypes: B for its nominal content, and A for an explanation's. The trial's activity r is then placed between them,
 * at (A − B)·(r − B) / ‖A − B‖², which is 0 at B and 1 at A.
 */
final class Projection {
    private static final double LIKELY = 0.3;
    private static final double LEAST_SEPARATION = Math.PI / 4;
    private static final double RIDGE = 1;

    /** A trial under one fit. Each dimension's part of the numerator and denominator is kept, so that some can be left out. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Placed(double[] along, double[] length) {
        double position() {
            return StatUtils.sum(along) / Math.max(1e-300, StatUtils.sum(length));
        }

        double position(double[] included) {
            return Vectors.dot(along, included) / Math.max(1e-300, Vectors.dot(length, included));
        }
    }

    /** Each trial, under each fit that was not trained on it. */
    private final List<List<Placed>> correct = new ArrayList<>();

    private final List<List<Placed>> swaps = new ArrayList<>();

    private Projection() {}

    /**
     * A projection for each explanation of swaps in one task and delay; none if there are too few trials.
     *
     * @param preprocessing learnt from each fold's training trials alone
     */
    static Map<ErrorExplanation, Projection> of(
            Activity counts,
            CuedTrial.Timing timing,
            Delay delay,
            Function<Activity, UnaryOperator<double[]>> preprocessing) {
        Activity distinct = counts.where(trial ->
                trial.isPair(timing) && Angles.distance(trial.target(), trial.distractor()) >= LEAST_SEPARATION);
        Predicate<CuedTrial> swapped = trial ->
                trial.sources().swap() > Math.max(LIKELY, trial.sources().target());
        Activity correct =
                distinct.where(swapped.negate().and(trial -> trial.sources().target() > LIKELY));
        Activity swaps = distinct.where(swapped);
        Map<ErrorExplanation, Projection> projections = new EnumMap<>(ErrorExplanation.class);
        if (correct.size() < Folds.LEAST_TRIALS || swaps.size() < 2) {
            return projections;
        }
        ErrorExplanation.of(timing, delay).stream()
                .filter(ErrorExplanation::ofSwaps)
                .forEach(each -> projections.put(each, new Projection()));
        projections
                .values()
                .forEach(projection -> swaps.trials().forEach(trial -> projection.swaps.add(new ArrayList<>())));
        for (int fold = 0; fold < Folds.COUNT; fold++) {
            Activity training = Folds.training(correct, fold);
            UnaryOperator<double[]> reduce = preprocessing.apply(training);
            double[][] weights = ridge(training.map(reduce), delay);
            Activity heldOut = Folds.heldOut(correct, fold).map(reduce);
            Activity reducedSwaps = swaps.map(reduce);
            projections.forEach((explanation, projection) -> {
                for (int i = 0; i < heldOut.size(); i++) {
                    projection.correct.add(List.of(place(heldOut, i, explanation, weights)));
                }
                for (int i = 0; i < reducedSwaps.size(); i++) {
                    projection.swaps.get(i).add(place(reducedSwaps, i, explanation, weights));
                }
            });
        }
        return projections;
    }

    private static double[][] ridge(Activity training, Delay delay) {
        double[][] gram = MatrixUtils.createRealIdentityMatrix(Regressors.count(delay))
                .scalarMultiply(RIDGE)
                .getData();
        double[][] moments = new double[gram.length][training.width()];
        for (int i = 0; i < training.size(); i++) {
            new Regressors(delay, Representation.NOMINAL.on(training.trials().get(i)))
                    .addTo(gram, moments, 0, training.rows().get(i));
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(gram))
                .getSolver()
                .solve(MatrixUtils.createRealMatrix(moments))
                .getData();
    }

    private static Placed place(Activity activity, int index, ErrorExplanation explanation, double[][] weights) {
        CuedTrial trial = activity.trials().get(index);
        double[] nominal = new Regressors(explanation.delay(), Representation.NOMINAL.on(trial)).predict(weights);
        double[] axis = Vectors.difference(
                new Regressors(explanation.delay(), explanation.content().on(trial)).predict(weights), nominal);
        double[] along = Vectors.difference(activity.rows().get(index), nominal);
        return new Placed(MathArrays.ebeMultiply(along, axis), MathArrays.ebeMultiply(axis, axis));
    }

    Mean correct() {
        return mean(correct, Placed::position);
    }

    Mean swaps() {
        return mean(swaps, Placed::position);
    }

    /** How much nearer to the explanation swaps are than correct trials, on the dimensions that are marked 1. */
    double effect(double[] included) {
        return mean(swaps, placed -> placed.position(included)).value()
                - mean(correct, placed -> placed.position(included)).value();
    }

    private static Mean mean(List<List<Placed>> trials, ToDoubleFunction<Placed> position) {
        return Mean.of(
                trials, fits -> fits.stream().mapToDouble(position).average().orElseThrow());
    }
}
