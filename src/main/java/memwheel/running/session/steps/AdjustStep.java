package memwheel.running.session.steps;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.LiveScene;
import memwheel.running.session.scenes.ResponseField;

/** A value that is set with any device, and then confirmed. Gaze confirms by resting, and its time is when it landed. */
final class AdjustStep extends AnswerStep {
    private final LiveScene adjusting;
    /** The field before any pick, and after that of each item. */
    private final List<ResponseField> fields;

    private final double frameSeconds;
    private final Screen screen;
    private ResponseField field;
    private boolean adjusted;

    AdjustStep(LiveScene scene, LiveScene adjusting, Scoresheet sheet, int phase, Screen screen) {
        super(scene, sheet, phase, screen);
        this.adjusting = adjusting;
        this.screen = screen;
        boolean picks = sheet.plan().condition().phases().stream()
                .anyMatch(other -> other.asks(Question.Pick.class).isPresent());
        fields = IntStream.range(-1, picks ? sheet.plan().drawn().count() : 0)
                .mapToObj(chosen -> ResponseField.of(sheet, phase, chosen, screen))
                .toList();
        field = fields.get(0);
        frameSeconds = 1 / screen.refreshHz();
    }

    @Override
    void begin(long onset) {
        super.begin(onset);
        field = fields.get(1 + sheet.chosen(phase));
    }

    @Override
    Scene scene() {
        return adjusted ? adjusting.now() : super.scene();
    }

    @Override
    void listen(InputState input) {
        int option = pressedOption(input);
        boolean meant;
        if (device instanceof Device.Pointer) {
            // The pointer starts at the screen's centre, which from any other centre would already be an answer.
            boolean elsewhere = field instanceof ResponseField.Circle circle
                    && (circle.center().xPx() != 0 || circle.center().yPx() != 0);
            boolean moved = hasMoved(input);
            meant = moved || isPastDoubleClick(input);
            meant &= (moved || !elsewhere || (meant && option >= 0)) && point(input.xPx(), input.yPx());
        } else {
            turn(isFresh(input) ? amount(input) : 0);
            meant = isFresh(input) && (adjusted || isPastDoubleClick(input));
        }
        if (meant && option >= 0) {
            answer(option, input.previousPollNanos(), input.polledNanos());
        }
    }

    @Override
    void watch(GazeSample sample) {
        if (dwell.rests(sample, point(sample.xPx(), sample.yPx())) && point(dwell.xPx(), dwell.yPx())) {
            sheet.land(phase, screen.eccentricityDva(Math.hypot(dwell.xPx(), dwell.yPx())));
            answer(0, dwell.beforeLandingNanos(), dwell.landedNanos());
        }
    }

    private double amount(InputState input) {
        if (device instanceof Device.HeldKeys keys) {
            return keys.perSecond()
                    * frameSeconds
                    * ((input.held(keys.more()) ? 1 : 0) - (input.held(keys.less()) ? 1 : 0));
        }
        return ((Device.Dial) device).perNotch() * input.notches();
    }

    private void turn(double amount) {
        if (amount != 0) {
            double value = sheet.value(phase) + amount;
            double most = field instanceof ResponseField.Line ? 1 : Math.PI;
            set(field instanceof ResponseField.Circle ? Angles.wrap(value) : Math.max(0, Math.min(most, value)));
        }
    }

    /** Sets the value by a point, unless that picks none. */
    private boolean point(double xPx, double yPx) {
        double value = field.valueAt(xPx, yPx);
        if (!Double.isNaN(value)) {
            set(value);
        }
        return !Double.isNaN(value);
    }

    private void set(double value) {
        adjusted = true;
        sheet.adjust(phase, value);
    }
}
