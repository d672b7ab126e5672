package memwheel.observer;

import java.util.List;
import memwheel.circular.Angles;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.gaze.GazeSample;
import memwheel.running.gaze.Tracker;
import memwheel.running.gaze.mouse.MouseTracker;
import memwheel.running.rig.Screen;
import memwheel.running.session.steps.SessionListener;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A simulated participant's eyes, as a tracker would see them at 1,000 Hz. They drift, make about one microsaccade a second, blink where
 * that is allowed, and jump to wherever the pointer has gone. A lean is one more microsaccade, which is later undone. Polling allocates nothing.
 */
public final class SimulatedEyes implements Tracker, SessionListener {
    private static final long STEP_NANOS = 1_000_000;
    private static final double STEP_SECONDS = 1e-3;

    private static final double NOISE_DVA = 0.004;
    /** The SD of the drift's steps, which comes to 0.04° in a second. */
    private static final double DRIFT_DVA = 0.0013;
    /** How far from the fixation point a microsaccade lands, on each axis. */
    private static final double SCATTER_DVA = 0.12;

    private static final double MICROSACCADES_A_SECOND = 1;
    private static final double BLINKS_A_SECOND = 0.05;
    private static final int BLINK_STEPS = 150;
    /** A saccade follows another no sooner than this. */
    private static final int REST_STEPS = 60;
    /** Outside a response by gaze, the pointer must be this far off to be looked at. */
    private static final double FOLLOWS_DVA = 1.5;

    private static final double PUPIL_UNITS = 1000;
    private static final double PUPIL_LAG_SECONDS = 0.7;
    /** The pupil wanders with this SD, and forgets in so many seconds. */
    private static final double WANDER = 0.03;

    private static final double WANDER_SECONDS = 4;

    private final EyeHabits habits;
    private final Experiment experiment;
    private final MouseTracker.Pointer pointer;
    private final Screen screen;
    private final double degreePx;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;

    private EyePlan plan = EyePlan.NONE;
    /** For each phase, and for what follows the last, whether the eyes are free; and whether they give its answer. */
    private boolean[] unwatched = {};

    private boolean[] answered = {};
    private boolean recording;
    private long nanos;
    private boolean mayBlink;
    private boolean answersByGaze;
    private int blinkLeft;

    /** Where gaze is, where the pointer was last looked at, the lean, and the saccade under way, in pixels. */
    private final double[] gaze = new double[2];

    private final double[] looked = new double[2];
    private final double[] lean = new double[2];
    private final double[] flight = new double[2];
    private int flightSteps;
    private int flown;
    private long leansAt = Long.MAX_VALUE;
    private long returnsAt = Long.MAX_VALUE;

    private double pupilGoal;
    private double pupil;
    private double wander;

    SimulatedEyes(
            EyeHabits habits,
            Experiment experiment,
            MouseTracker.Pointer pointer,
            Screen screen,
            UniformRandomProvider random) {
        this.habits = habits;
        this.experiment = experiment;
        this.pointer = pointer;
        this.screen = screen;
        this.random = random;
        degreePx = screen.pixelsPerDegree();
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    @Override
    public String description() {
        return SIMULATED;
    }

    @Override
    public Gaze gaze() {
        return Gaze.POINTER;
    }

    @Override
    public void startRecording() {
        recording = true;
        nanos = pointer.polledNanos();
    }

    @Override
    public void stopRecording() {
        recording = false;
    }

    @Override
    public Runnable prepare(PlannedTrial trial) {
        EyePlan next = EyePlan.of(trial, experiment, habits, screen);
        List<Phase> phases = trial.condition().phases();
        boolean[] free = new boolean[phases.size() + 1];
        boolean[] byGaze = new boolean[free.length];
        for (int i = 0; i < phases.size(); i++) {
            byGaze[i] = phases.get(i).uses(Device.Gaze.class);
            free[i] = !phases.get(i).gated() && !byGaze[i];
        }
        return () -> {
            plan = next;
            unwatched = free;
            answered = byGaze;
            pupilGoal = 0;
        };
    }

    @Override
    public void phaseBegins(int index) {
        mayBlink = unwatched[index] && unwatched[index + 1];
        answersByGaze = answered[index];
        pupilGoal += (index == plan.shown() ? plan.loadPupil() : 0) + (index == plan.cue() ? plan.cuePupil() : 0);
        if (index == plan.cue()) {
            leansAt = nanos + STEP_NANOS * random.nextInt(200, 450);
        }
    }

    @Override
    public boolean poll(GazeSample into) {
        if (!recording || nanos + STEP_NANOS > pointer.polledNanos()) {
            return false;
        }
        nanos += STEP_NANOS;
        if (flown++ < flightSteps) {
            // Speed rises and falls as one period of a cosine.
            double share = (1 - Math.cos(Angles.TWO_PI * (flown - 0.5) / flightSteps)) / flightSteps;
            gaze[0] += share * flight[0];
            gaze[1] += share * flight[1];
        } else if (flown > flightSteps + REST_STEPS) {
            chooseSaccade();
        }
        gaze[0] += DRIFT_DVA * degreePx * normal.sample();
        gaze[1] += DRIFT_DVA * degreePx * normal.sample();
        pupil += (pupilGoal - pupil) * STEP_SECONDS / PUPIL_LAG_SECONDS;
        wander += WANDER * Math.sqrt(2 * STEP_SECONDS / WANDER_SECONDS) * normal.sample()
                - wander * STEP_SECONDS / WANDER_SECONDS;
        blinkLeft = mayBlink && random.nextDouble() < BLINKS_A_SECOND * STEP_SECONDS
                ? BLINK_STEPS
                : Math.max(0, blinkLeft - 1);
        if (blinkLeft > 0 || pointer.blinking()) {
            into.missing(nanos);
        } else {
            into.seen(
                    nanos,
                    gaze[0] + NOISE_DVA * degreePx * normal.sample(),
                    gaze[1] + NOISE_DVA * degreePx * normal.sample(),
                    PUPIL_UNITS * Math.max(0.1, 1 + pupil + wander));
        }
        return true;
    }

    private void chooseSaccade() {
        double off = Math.abs(pointer.xPx() - looked[0]) + Math.abs(pointer.yPx() - looked[1]);
        boolean centred = pointer.xPx() == 0 && pointer.yPx() == 0;
        if (off > (answersByGaze || centred ? 0 : FOLLOWS_DVA * degreePx)) {
            looked[0] = pointer.xPx();
            looked[1] = pointer.yPx();
            fly(looked[0] + lean[0] - gaze[0], looked[1] + lean[1] - gaze[1]);
        } else if (nanos >= Math.min(leansAt, returnsAt)) {
            boolean leans = nanos >= leansAt;
            double x = leans ? plan.leanXDva() * degreePx : 0;
            double y = leans ? plan.leanYDva() * degreePx : 0;
            fly(x - lean[0], y - lean[1]);
            lean[0] = x;
            lean[1] = y;
            returnsAt = leans ? nanos + STEP_NANOS * random.nextInt(900, 1400) : Long.MAX_VALUE;
            leansAt = leans ? Long.MAX_VALUE : leansAt;
        } else if (!answersByGaze && random.nextDouble() < MICROSACCADES_A_SECOND * STEP_SECONDS) {
            fly(
                    looked[0] + lean[0] + SCATTER_DVA * degreePx * normal.sample() - gaze[0],
                    looked[1] + lean[1] + SCATTER_DVA * degreePx * normal.sample() - gaze[1]);
        }
    }

    /** It lasts 16 ms for a quarter of a degree and 45 ms for eight, as on the main sequence. */
    private void fly(double dxPx, double dyPx) {
        flight[0] = dxPx;
        flight[1] = dyPx;
        flightSteps = (int) (10 + 12.5 * Math.sqrt(Math.sqrt(dxPx * dxPx + dyPx * dyPx) / degreePx));
        flown = 0;
    }
}
