package memwheel.fitting.spikes;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Ten-fold cross-validation, in which every tenth trial is held out, so that each fold spans the session. */
final class Folds {
    private static final int COUNT = 10;

    /** Fewer trials of a class than this are not enough to train on. */
    static final int LEAST_TRIALS = 2 * COUNT;

    private Folds() {}

    /** A fit for each fold, made from the trials whose indices pass the test that it is given. */
    static <F> List<F> train(Function<IntPredicate, F> training) {
        return IntStream.range(0, COUNT)
                .mapToObj(fold -> training.apply(i -> i % COUNT != fold))
                .toList();
    }

    /** The fits that were not trained on the trial at this index, of which there is one. */
    static <F> List<F> without(int index, List<F> fits) {
        return List.of(fits.get(index % COUNT));
    }
}
