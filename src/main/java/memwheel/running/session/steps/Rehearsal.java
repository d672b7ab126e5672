package memwheel.running.session.steps;

import java.util.Collections;
import java.util.List;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.gaze.Tracker;
import memwheel.running.gaze.mouse.MouseTracker;
import memwheel.running.rig.Rig;
import memwheel.running.session.devices.Apparatus;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Sound;
import memwheel.running.session.devices.Trigger;
import memwheel.running.session.devices.VirtualDisplay;
import memwheel.running.session.records.Attempt;
import memwheel.running.session.scenes.RigOverlay;
import memwheel.running.session.scenes.SceneBuilder;

/** Runs trials out of sight for a participant who is always right, with a display, a pointer and a clock of their own. */
final class Rehearsal implements Input, SessionListener {
    /** A response that has not been taken by now never will be. */
    private static final double PATIENCE_SECONDS = 120;

    private final Experiment experiment;
    private final SceneBuilder scenes;
    private final int actFrame;
    private final long mostFrames;
    private final SimulatedHand hand;
    private final Apparatus apparatus;
    private final RigOverlay overlay;
    private List<Phase> phases = List.of();
    private boolean waitsForEver;
    private long frames;

    /** The participant acts so many frames into each phase. */
    Rehearsal(Experiment experiment, SceneBuilder scenes, int actFrame, long mostFrames) {
        this.experiment = experiment;
        this.scenes = scenes;
        this.actFrame = actFrame;
        this.mostFrames = mostFrames;
        hand = new SimulatedHand(scenes);
        Rig rig = scenes.rig();
        VirtualDisplay display = new VirtualDisplay(rig.screen(), 0);
        InputState pressed = new InputState();
        apparatus = new Apparatus(
                rig, display, display, this, pressed, new MouseTracker(pressed), Trigger.NONE, Sound.NONE);
        apparatus.tracker().startRecording();
        overlay = new RigOverlay(rig, Tracker.Gaze.POINTER, experiment.background());
    }

    /** A trial, with the last phase that was begun. */
    record Played(Attempt attempt, Scoresheet sheet, int phase) {}

    Played play(PlannedTrial plan) {
        FrameLoop loop = new FrameLoop(apparatus);
        PreparedTrial trial = new PreparedTrial(plan, experiment.fixation(), 0, apparatus, scenes, overlay);
        TrialRunner runner = new TrialRunner(trial, experiment.fixation(), apparatus, loop, overlay, List.of(this));
        runner.run(TrialRunner.WHENEVER, false, false, () -> {});
        runner.hold();
        return new Played(runner.toAttempt(0, loop.logs(), false), trial.sheet, hand.phase());
    }

    /** Whether it has used all its frames. */
    boolean isOver() {
        return frames >= mostFrames;
    }

    @Override
    public Runnable prepare(PlannedTrial trial) {
        Scoresheet answers = Scoresheet.filled(trial, Respondent.PERFECT);
        answers.askTheRest(Respondent.PERFECT, phase -> true);
        phases = trial.condition().phases();
        return hand.learn(answers, Collections.nCopies(phases.size(), actFrame));
    }

    @Override
    public void phaseBegins(int index) {
        hand.phaseBegins(index);
        waitsForEver = phases.get(index).ending().span().isEmpty();
    }

    @Override
    public void poll(InputState into) {
        hand.act(into);
        hand.point(into);
        frames++;
    }

    @Override
    public void centerPointer() {
        hand.moveTo(0, 0);
    }

    @Override
    public boolean mustStop() {
        return isOver()
                || (waitsForEver
                        && hand.frames()
                                > PATIENCE_SECONDS * scenes.rig().screen().refreshHz());
    }
}
