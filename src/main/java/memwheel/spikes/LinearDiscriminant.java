package memwheel.spikes;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import memwheel.analysis.statistics.Mean;
import memwheel.fit.Vectors;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A linear discriminant that is trained on likely correct trials and tried on likely swaps (sections M8 and S3). If it
 * does as well on swaps, they do not differ from correct trials in what it reads.
 *
 * @param correct its cross-validated accuracy on correct trials, with both classes counting alike
 * @param swaps its accuracy on swaps
 */
public record LinearDiscriminant(Question question, CuedTrial.Timing timing, Delay delay, Mean correct, Mean swaps) {
    private static final double LIKELY_CORRECT = 0.6;
    private static final double LIKELY_SWAP = 0.4;

    /** Added to each component's variance, which keeps the discriminant steady where trials are few. */
    private static final double SHRINKAGE = 1;

    /** What is decoded. */
    public enum Question {
        /** Whether the upper or the lower item is cued. */
        CUE,
        /** Whether two items were shown or one. */
        ITEMS;

        boolean of(CuedTrial trial) {
            return this == CUE ? trial.upperCued() : !trial.single();
        }
    }

    /** Absent if there are too few trials of either class, or too few swaps. */
    static Optional<LinearDiscriminant> of(Question question, Activity counts, CuedTrial.Timing timing, Delay delay) {
        Activity usable =
                counts.where(trial -> trial.timing() == timing && (question == Question.ITEMS || !trial.single()));
        Activity correct = usable.where(trial -> trial.sources().target() > LIKELY_CORRECT);
        Activity yes = correct.where(question::of);
        Activity no = correct.where(trial -> !question.of(trial));
        Activity swaps = usable.where(trial -> trial.sources().swap() > LIKELY_SWAP);
        if (Math.min(yes.size(), no.size()) < Folds.LEAST_TRIALS || swaps.size() < 2) {
            return Optional.empty();
        }
        DoubleStream.Builder onYes = DoubleStream.builder();
        DoubleStream.Builder onNo = DoubleStream.builder();
        double[] onSwaps = new double[swaps.size()];
        for (int fold = 0; fold < Folds.COUNT; fold++) {
            Predicate<double[]> saysYes = train(Folds.training(yes, fold), Folds.training(no, fold));
            Folds.heldOut(yes, fold).rows().forEach(row -> onYes.add(saysYes.test(row) ? 1 : 0));
            Folds.heldOut(no, fold).rows().forEach(row -> onNo.add(saysYes.test(row) ? 0 : 1));
            for (int i = 0; i < swaps.size(); i++) {
                onSwaps[i] += saysYes.test(swaps.rows().get(i))
                                == question.of(swaps.trials().get(i))
                        ? 1.0 / Folds.COUNT
                        : 0;
            }
        }
        return Optional.of(new LinearDiscriminant(
                question,
                timing,
                delay,
                balanced(Mean.of(onYes.build().toArray()), Mean.of(onNo.build().toArray())),
                Mean.of(onSwaps)));
    }

    private static Predicate<double[]> train(Activity yesCounts, Activity noCounts) {
        UnaryOperator<double[]> reduce = Preprocessing.toComponents(yesCounts.plus(noCounts));
        Activity yes = yesCounts.map(reduce);
        Activity no = noCounts.map(reduce);
        RealMatrix noise = MatrixUtils.createRealMatrix(yes.scatter())
                .add(MatrixUtils.createRealMatrix(no.scatter()))
                .scalarMultiply(1.0 / (yes.size() + no.size()))
                .add(MatrixUtils.createRealIdentityMatrix(yes.width()).scalarMultiply(SHRINKAGE));
        double[] direction = new LUDecomposition(noise)
                .getSolver()
                .solve(MatrixUtils.createRealVector(Vectors.difference(yes.mean(), no.mean())))
                .toArray();
        double midpoint = (Vectors.dot(direction, yes.mean()) + Vectors.dot(direction, no.mean())) / 2;
        return row -> Vectors.dot(direction, reduce.apply(row)) > midpoint;
    }

    /** The mean of two accuracies, with the SD that gives it the right standard error. */
    private static Mean balanced(Mean a, Mean b) {
        int n = a.n() + b.n();
        return new Mean(n, (a.value() + b.value()) / 2, Math.hypot(a.se(), b.se()) / 2 * Math.sqrt(n));
    }
}
