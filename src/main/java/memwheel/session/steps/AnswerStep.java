package memwheel.session.steps;

import java.util.Optional;
import memwheel.session.devices.InputState;
import memwheel.session.records.Attempt;
import memwheel.session.scenes.LiveScene;
import memwheel.trials.Feature;

/** A phase that ends with a response, or without one when its limit is reached. */
abstract class AnswerStep extends Step {
    private final Feature feature;
    private final int limitFrames;
    private boolean answered;
    private double value;
    private long earliestNanos;
    private long nanos;

    /** A limit of 0 is no limit. */
    AnswerStep(LiveScene scene, Feature feature, int limitFrames) {
        super(scene);
        this.feature = feature;
        this.limitFrames = limitFrames;
    }

    /** Looks at one poll of the input, and calls {@link #answer} if it holds the response. */
    abstract void listen(InputState input);

    Optional<Double> wheelRotation() {
        return Optional.empty();
    }

    final void answer(double given, long notBeforeNanos, long atNanos) {
        answered = true;
        value = given;
        earliestNanos = notBeforeNanos;
        nanos = atNanos;
    }

    @Override
    final boolean isOver(int frames, InputState input) {
        listen(input);
        return answered || (limitFrames > 0 && frames >= limitFrames);
    }

    final boolean answered() {
        return answered;
    }

    final Feature feature() {
        return feature;
    }

    final double value() {
        return value;
    }

    final long nanos() {
        return nanos;
    }

    final Attempt.Answer toAnswer(long promptNanos) {
        return new Attempt.Answer(feature, value, wheelRotation(), promptNanos, earliestNanos, nanos);
    }
}
