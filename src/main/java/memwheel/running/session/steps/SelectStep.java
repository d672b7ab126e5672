package memwheel.running.session.steps;

import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.ChoiceAreas;
import memwheel.running.session.scenes.LiveScene;
import memwheel.running.session.scenes.SceneBuilder;

/** An option or an item that is chosen by its key, by a click on it, or by a look at it. */
final class SelectStep extends AnswerStep {
    private final ChoiceAreas areas;

    private final LiveScene later;
    private final int firstFrames;

    SelectStep(LiveScene scene, LiveScene later, Scoresheet sheet, int phase, SceneBuilder scenes) {
        super(scene, sheet, phase, scenes.rig().screen());
        this.later = later;
        firstFrames = sheet.prompt(phase).firstDisplaySeconds().stream()
                .mapToInt(scenes.rig().screen()::frames)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        areas = ChoiceAreas.of(sheet, phase, scenes);
    }

    @Override
    Scene scene() {
        return framesShown() < firstFrames ? super.scene() : later.now();
    }

    @Override
    void listen(InputState input) {
        int option = isFresh(input) ? pressedOption(input) : -1;
        boolean meant = hasMoved(input) || isPastDoubleClick(input);
        if (option < 0 && meant && input.pressed(Button.CLICK)) {
            option = areas.optionAt(input.xPx(), input.yPx());
        }
        if (isOpen(option)) {
            answer(option, input.previousPollNanos(), input.polledNanos());
        }
    }

    @Override
    void watch(GazeSample sample) {
        int option = areas.optionAt(sample.xPx(), sample.yPx());
        if (dwell.rests(sample, isOpen(option))) {
            answer(option, dwell.beforeLandingNanos(), dwell.landedNanos());
        }
    }

    private boolean isOpen(int option) {
        return option >= 0 && sheet.canChoose(phase, option);
    }
}
