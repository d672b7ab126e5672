package memwheel.session.steps;

import memwheel.experiment.phases.PhaseEnd;
import memwheel.session.devices.InputState;
import memwheel.session.devices.Key;
import memwheel.session.scenes.LiveScene;
import memwheel.trials.Feature;

/** A choice between two pairs by key: 0 for a, 1 for b. */
final class ChoiceStep extends AnswerStep {
    private final Key a;
    private final Key b;
    private long onsetNanos;

    ChoiceStep(LiveScene scene, Feature feature, PhaseEnd.Choice keys, int limitFrames) {
        super(scene, feature, limitFrames);
        a = Key.of(keys.a());
        b = Key.of(keys.b());
    }

    @Override
    void begin(long onset) {
        onsetNanos = onset;
    }

    @Override
    void listen(InputState input) {
        // What the first poll finds was pressed before the pairs could be seen.
        if (input.previousPollNanos() >= onsetNanos && input.pressed(a) != input.pressed(b)) {
            answer(input.pressed(a) ? 0 : 1, input.previousPollNanos(), input.polledNanos());
        }
    }
}
