package memwheel.spikes;

/** Ten-fold cross-validation, in which every tenth trial is held out, so that each fold spans the session. */
final class Folds {
    static final int COUNT = 10;

    /** Fewer trials of a class than this are not enough to train on. */
    static final int LEAST_TRIALS = 2 * COUNT;

    private Folds() {}

    static Activity training(Activity trials, int fold) {
        return trials.pick(i -> i % COUNT != fold);
    }

    static Activity heldOut(Activity trials, int fold) {
        return trials.pick(i -> i % COUNT == fold);
    }
}
