package memwheel.fitting.spikes;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import memwheel.circular.Vectors;
import memwheel.fitting.statistics.Mean;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * A linear discriminant that is trained on likely correct trials and tried on likely swaps (sections M8 and S3). If it
 * does as well on swaps, they do not differ from correct trials in what it reads.
 *
 * @param correct its cross-validated accuracy on correct trials, with both classes counting alike
 * @param swaps its accuracy on swaps
 * @param guesses its accuracy on likely guesses (figure S2), which are judged by the same limit
 */
public record LinearDiscriminant(
        Question question, CuedTrial.Timing timing, Delay delay, Mean correct, Mean swaps, Mean guesses) {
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
        Activity guesses = usable.where(trial -> trial.sources().guess() > LIKELY_SWAP);
        if (Math.min(yes.size(), no.size()) < Folds.LEAST_TRIALS || swaps.size() < 2) {
            return Optional.empty();
        }
        List<Predicate<double[]>> fits = Folds.train(kept -> train(yes.pick(kept), no.pick(kept)));
        Mean onYes = accuracy(question, yes, i -> Folds.without(i, fits));
        Mean onNo = accuracy(question, no, i -> Folds.without(i, fits));
        Mean onSwaps = accuracy(question, swaps, i -> fits);
        return Optional.of(new LinearDiscriminant(
                question, timing, delay, balanced(onYes, onNo), onSwaps, accuracy(question, guesses, i -> fits)));
    }

    /** Each trial scores the share of its fits that answer rightly. */
    private static Mean accuracy(Question question, Activity tried, IntFunction<List<Predicate<double[]>>> fits) {
        double[] scores = new double[tried.size()];
        for (int i = 0; i < scores.length; i++) {
            double[] row = tried.rows().get(i);
            double yes = Mean.of(fits.apply(i), fit -> fit.test(row) ? 1 : 0).value();
            scores[i] = question.of(tried.trials().get(i)) ? yes : 1 - yes;
        }
        return Mean.of(scores);
    }

    private static Predicate<double[]> train(Activity yesCounts, Activity noCounts) {
        UnaryOperator<double[]> reduce = Preprocessing.toComponents(yesCounts.plus(noCounts));
        Activity yes = yesCounts.map(reduce);
        Activity no = noCounts.map(reduce);
        RealMatrix noise = yes.scatter()
                .add(no.scatter())
                .scalarMultiply(1.0 / (yes.size() + no.size()))
                .add(MatrixUtils.createRealIdentityMatrix(yes.width()).scalarMultiply(SHRINKAGE));
        double[] direction = MatrixUtils.inverse(noise).operate(MathArrays.ebeSubtract(yes.mean(), no.mean()));
        double midpoint = (Vectors.dot(direction, yes.mean()) + Vectors.dot(direction, no.mean())) / 2;
        return row -> Vectors.dot(direction, reduce.apply(row)) > midpoint;
    }

    /** The mean of two accuracies, with the SD that gives it the right standard error. */
    private static Mean balanced(Mean a, Mean b) {
        int n = a.n() + b.n();
        return new Mean(n, (a.value() + b.value()) / 2, Math.hypot(a.se(), b.se()) / 2 * Math.sqrt(n));
    }
}
