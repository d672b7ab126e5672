package memwheel.running.session.steps;

import java.util.List;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.LiveScene;
import memwheel.running.session.scenes.ResponseField;

/** A value that is set with any device, and then confirmed. Gaze confirms by resting, and its time is when it first landed. */
final class AdjustStep extends AnswerStep {
    /** Gaze has set off once it is this far from where it rested, and a correction must land further away. */
    private static final double AWAY_DVA = 0.5;

    private final LiveScene adjusting;
    /** The field before any pick, and after that of each item. */
    private final List<ResponseField> fields;

    private final double frameSeconds;
    private final Screen screen;
    private ResponseField field;
    private boolean adjusted;
    private boolean pressed;
    private int saccades;
    private double restXPx = Double.NaN;
    private double restYPx;
    private long leftNanos;

    AdjustStep(LiveScene scene, LiveScene adjusting, Scoresheet sheet, int phase, Screen screen) {
        super(scene, sheet, phase, screen);
        this.adjusting = adjusting;
        this.screen = screen;
        boolean picks = sheet.plan().condition().phases().stream()
                .flatMap(other -> other.prompt().stream())
                .anyMatch(Prompt::picks);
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
            if (adjusted && !pressed) {
                pressed = true;
                sheet.press(phase, secondsAt(input.polledNanos()));
                noteEvent(input.polledNanos());
            } else if (pressed
                    && device instanceof Device.HeldKeys keys
                    && keys.releases()
                    && !input.held(keys.less())
                    && !input.held(keys.more())) {
                option = 0;
            }
        }
        if (meant && option >= 0) {
            answer(option, input.previousPollNanos(), input.polledNanos());
        }
    }

    @Override
    void watch(GazeSample sample) {
        if (Double.isNaN(restXPx)) {
            restXPx = sample.xPx();
            restYPx = sample.yPx();
        }
        boolean resting =
                Math.hypot(sample.xPx() - restXPx, sample.yPx() - restYPx) <= AWAY_DVA * screen.pixelsPerDegree();
        leftNanos = resting ? sample.nanos() : leftNanos;
        boolean onField = saccades == 0
                ? point(sample.xPx(), sample.yPx())
                : !resting && !Double.isNaN(field.valueAt(sample.xPx(), sample.yPx()));
        if (dwell.rests(sample, onField) && point(dwell.xPx(), dwell.yPx())) {
            restXPx = dwell.xPx();
            restYPx = dwell.yPx();
            sheet.land(phase, restXPx, restYPx, secondsAt(Math.min(leftNanos, dwell.landedNanos())), screen);
            if (saccades++ == 0) {
                answer(0, dwell.beforeLandingNanos(), dwell.landedNanos());
            } else {
                noteEvent(dwell.landedNanos());
            }
            leftNanos = sample.nanos();
            dwell.rests(sample, false);
        }
    }

    @Override
    boolean mayBeCorrected() {
        return device instanceof Device.Gaze gaze && saccades < gaze.saccades();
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
