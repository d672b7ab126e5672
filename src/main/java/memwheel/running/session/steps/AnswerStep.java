package memwheel.running.session.steps;

import java.util.List;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.GazeSample;
import memwheel.running.rig.Screen;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.scenes.LiveScene;
import memwheel.trials.Feature;

/** A phase that asks for a response. It ends with that, or at its limit, or in any case when its time is up. */
abstract class AnswerStep extends Step {
    /** A click this soon, with no movement, is the bounce or the double of the one before. */
    private static final long DOUBLE_CLICK_NANOS = 300_000_000;

    /** Gaze is at rest while it stays this close to where it has been. */
    private static final double REST_DVA = 1;

    final Scoresheet sheet;
    final int phase;
    final Device device;
    final Dwell dwell;
    private final PhaseEnd.Answer ending;
    private final List<List<Button>> buttons;
    private final int limitFrames;
    private final boolean acceptsLate;
    private final MovementOnset movement = new MovementOnset();
    private long onsetNanos;
    private int framesShown;
    private boolean answered;
    private int option;
    private long earliestNanos;
    private long nanos;
    private long eventNanos;

    AnswerStep(LiveScene scene, Scoresheet sheet, int phase, Screen screen) {
        super(scene);
        this.sheet = sheet;
        this.phase = phase;
        ending = (PhaseEnd.Answer) sheet.plan().phase(phase).ending();
        device = ending.prompt().device();
        buttons = ending.prompt().buttons();
        limitFrames = sheet.plan().frames(phase, screen);
        acceptsLate = sheet.plan().condition().acceptsLate(phase);
        dwell = new Dwell(
                device instanceof Device.Gaze gaze ? gaze.dwellSeconds() : 0, REST_DVA * screen.pixelsPerDegree());
    }

    /** Looks at one poll of the input, and calls {@link #answer} if it holds the response. */
    abstract void listen(InputState input);

    /** Looks at one sample of gaze, likewise. */
    abstract void watch(GazeSample sample);

    @Override
    void begin(long onset) {
        onsetNanos = onset;
        dwell.begin(onset);
    }

    @Override
    final void see(GazeSample sample) {
        if (device instanceof Device.Gaze && (!answered || mayBeCorrected()) && sample.nanos() >= onsetNanos) {
            watch(sample);
        }
    }

    @Override
    final boolean isOver(int frames, InputState input) {
        framesShown = frames;
        if (!answered && !(device instanceof Device.Gaze)) {
            listen(input);
        }
        return endedByAnswer() || (limitFrames > 0 && frames >= limitFrames);
    }

    /** Whether an answer that has been given can still change. */
    boolean mayBeCorrected() {
        return false;
    }

    /** Notes a press that begins the response, or a saccade that corrects it. */
    final void noteEvent(long atNanos) {
        eventNanos = atNanos;
    }

    /** When there was such an event since this was last asked; 0 if there was none. */
    final long takeEvent() {
        long taken = eventNanos;
        eventNanos = 0;
        return taken;
    }

    final double secondsAt(long atNanos) {
        return (atNanos - onsetNanos) / 1e9;
    }

    /** What the first poll finds was done before the phase could be seen. */
    final boolean isFresh(InputState input) {
        return input.previousPollNanos() >= onsetNanos;
    }

    final boolean hasMoved(InputState input) {
        return movement.hasBegun(input);
    }

    final boolean isPastDoubleClick(InputState input) {
        return input.polledNanos() - onsetNanos >= DOUBLE_CLICK_NANOS;
    }

    /** The one option whose button was pressed; -1 if there is none, or there are several. */
    final int pressedOption(InputState input) {
        int found = -1;
        for (int i = 0; i < buttons.size(); i++) {
            if (input.pressedAny(buttons.get(i)) && sheet.canChoose(phase, i)) {
                if (found >= 0) {
                    return -1;
                }
                found = i;
            }
        }
        return found;
    }

    final void answer(int chosen, long notBeforeNanos, long atNanos) {
        answered = true;
        option = chosen;
        earliestNanos = notBeforeNanos;
        nanos = atNanos;
    }

    final int framesShown() {
        return framesShown;
    }

    final boolean answered() {
        return answered;
    }

    /** Whether the next response is prompted by this one. */
    final boolean endedByAnswer() {
        return answered && !ending.lasts() && !mayBeCorrected();
    }

    final boolean acceptsLate() {
        return acceptsLate;
    }

    final int option() {
        return option;
    }

    final long nanos() {
        return nanos;
    }

    /** Puts the response on the sheet, and returns the points that it earns. */
    final int record(long promptNanos) {
        return answered
                ? sheet.record(phase, sheet.value(phase), option, (nanos - promptNanos) / 1e9)
                : sheet.recordLate(phase);
    }

    final Attempt.Answer toAnswer(long promptNanos) {
        PlannedTrial plan = sheet.plan();
        Feature feature = plan.phase(phase)
                .asks(Question.Report.class)
                .map(Question.Report::feature)
                .orElse(Feature.UNNAMED);
        return new Attempt.Answer(
                plan.phase(phase).name(),
                feature,
                ending.prompt().asksForValue() ? sheet.value(phase) : option,
                plan.wheelRotation(phase),
                promptNanos,
                earliestNanos,
                nanos);
    }
}
