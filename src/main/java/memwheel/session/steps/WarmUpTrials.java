package memwheel.session.steps;

import java.util.List;
import memwheel.circular.Seeds;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.gaze.Tracker;
import memwheel.gaze.mouse.MouseTracker;
import memwheel.rig.Rig;
import memwheel.scene.Figure;
import memwheel.session.devices.Apparatus;
import memwheel.session.devices.Input;
import memwheel.session.devices.InputState;
import memwheel.session.devices.Key;
import memwheel.session.devices.Sound;
import memwheel.session.devices.Trigger;
import memwheel.session.devices.VirtualDisplay;
import memwheel.session.scenes.RigOverlay;
import memwheel.session.scenes.SceneBuilder;

/**
 * Runs each condition's trial out of sight before the first real one, so that its code is loaded and compiled by then.
 * The rehearsal has a display, a pointer and a clock of its own, and leaves no trace.
 */
public final class WarmUpTrials implements Input, SessionListener {
    /** Enough calls for the compiler to have taken up every method of the frame loop. */
    private static final int FRAMES = 30_000;

    private final SceneBuilder scenes;
    private List<Phase> phases = List.of();
    private double reachPx;
    private int frames;
    private int framesInPhase;

    private WarmUpTrials(SceneBuilder scenes) {
        this.scenes = scenes;
    }

    public static void run(Experiment experiment, Rig rig, SceneBuilder scenes) {
        WarmUpTrials hand = new WarmUpTrials(scenes);
        VirtualDisplay display = new VirtualDisplay(rig.screen(), 0);
        InputState pressed = new InputState();
        Apparatus apparatus = new Apparatus(
                rig, display, display, hand, pressed, new MouseTracker(pressed), Trigger.NONE, Sound.NONE);
        apparatus.tracker().startRecording();
        FrameLoop loop = new FrameLoop(apparatus);
        RigOverlay overlay = new RigOverlay(rig, Tracker.Gaze.POINTER, experiment.background());
        for (int i = 0; hand.frames < FRAMES && !loop.mustStop(); i++) {
            Condition condition =
                    experiment.conditions().get(i % experiment.conditions().size());
            hand.phases = condition.phases();
            PlannedTrial plan = PlannedTrial.draw(1, 0, 1, condition, Seeds.stream(0, "rehearsal", i));
            PreparedTrial trial = new PreparedTrial(plan, experiment.fixation(), 0, apparatus, scenes, overlay);
            new TrialRunner(trial, experiment, apparatus, loop, overlay, List.of(hand))
                    .run(0, false, outcome -> outcome);
        }
    }

    @Override
    public void phaseBegins(int index) {
        PhaseEnd ending = phases.get(index).ending();
        framesInPhase = 0;
        if (ending instanceof PhaseEnd.Report report) {
            reachPx = scenes.band(report).map(Figure.Ring::radiusPx).orElse(500.0);
        } else {
            reachPx = ending instanceof PhaseEnd.Movement ? 500 : 0;
        }
    }

    @Override
    public void poll(InputState into) {
        into.point(framesInPhase++ < 10 ? 0 : reachPx, 0);
        if (framesInPhase > 60) {
            into.click();
            into.press(framesInPhase % 2 == 0 ? Key.UP : Key.DOWN);
            into.press(framesInPhase % 3 == 0 ? Key.LEFT : Key.RIGHT);
        }
        frames++;
    }

    /** Ends a rehearsal that this simple hand cannot finish. */
    @Override
    public boolean mustStop() {
        return frames > 2 * FRAMES;
    }
}
