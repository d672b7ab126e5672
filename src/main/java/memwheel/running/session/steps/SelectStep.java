package memwheel.running.session.steps;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.rig.Screen;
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
    private final IntPredicate open;
    private final Screen screen;
    /** For an answer that can be anywhere, the place of each item that it could be for. */
    private final List<ItemValue.Place> truths;

    private final int offered;

    SelectStep(LiveScene scene, LiveScene later, Scoresheet sheet, int phase, SceneBuilder scenes) {
        super(scene, sheet, phase, scenes.rig().screen());
        this.later = later;
        open = option -> sheet.canChoose(phase, option);
        firstFrames = sheet.prompt(phase).firstDisplaySeconds().stream()
                .mapToInt(scenes.rig().screen()::frames)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        areas = ChoiceAreas.of(sheet, phase, scenes);
        screen = scenes.rig().screen();
        Optional<Question.Discrete> anywhere =
                sheet.plan().phase(phase).asks(Question.Discrete.class).filter(Question.Discrete::isAnywhere);
        offered = anywhere.map(Question.Discrete::offered).orElse(1);
        truths = anywhere.stream()
                .flatMap(report -> sheet.plan().drawn().get(report.of()).stream())
                .map(item -> (ItemValue.Place) item.value(Attribute.LOCATION))
                .toList();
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
            option = areas.optionAt(input.xPx(), input.yPx(), open);
            notePoint(option, input.xPx(), input.yPx());
        }
        if (option >= 0) {
            answer(option, input.previousPollNanos(), input.polledNanos());
        }
    }

    @Override
    void watch(GazeSample sample) {
        int option = areas.optionAt(sample.xPx(), sample.yPx(), open);
        if (dwell.rests(sample, option >= 0)) {
            notePoint(option, dwell.xPx(), dwell.yPx());
            answer(option, dwell.beforeLandingNanos(), dwell.landedNanos());
        }
    }

    private void notePoint(int option, double xPx, double yPx) {
        if (option >= 0 && option / offered < truths.size()) {
            ItemValue.Place truth = truths.get(option / offered);
            sheet.land(phase, xPx, yPx, Double.NaN, screen);
            sheet.miss(
                    phase,
                    Math.hypot(
                            screen.eccentricityDva(xPx) - screen.eccentricityDva(truth.xPx(screen)),
                            screen.eccentricityDva(yPx) - screen.eccentricityDva(truth.yPx(screen))));
        }
    }
}
