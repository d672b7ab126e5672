package memwheel.observer;

import java.util.List;
import java.util.OptionalInt;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.Phase;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.rig.Rig;
import memwheel.rig.Screen;
import memwheel.scene.Figure;
import memwheel.session.devices.Input;
import memwheel.session.devices.InputState;
import memwheel.session.devices.Key;
import memwheel.session.scenes.SceneBuilder;
import memwheel.session.steps.SessionListener;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import org.jspecify.annotations.Nullable;

/** A simulated participant. It follows its script with the pointer and keys, which the session reads like anyone's. */
public final class Observer implements Input, SessionListener {
    /** How far out the pointer goes where there is no wheel to reach. */
    private static final double REACH_DVA = 4;

    private static final double FIRST_MOVEMENT_PX = 5;

    /** Where a phase's report will be made. */
    private record Goal(double xPx, double yPx) {}

    private final ObserverModel mind;
    private final Screen screen;
    private final SceneBuilder scenes;
    private final double strayPx;
    private final long seed;
    private final Input experimenter;

    private List<Phase> phases = List.of();
    private List<Goal> goals = List.of();
    private @Nullable ResponseScript script;
    private int phase;
    private int frame;
    private boolean lapsed;
    private double xPx;
    private double yPx;

    /** The experimenter's own keys still work, so that a simulated session in a window can be ended. */
    public Observer(ObserverModel mind, Experiment experiment, Rig rig, long seed, Input experimenter) {
        this.mind = mind;
        this.screen = rig.screen();
        this.scenes = new SceneBuilder(experiment, rig);
        this.strayPx = 1.5 * screen.radiusPx(experiment.fixation().radius());
        this.seed = seed;
        this.experimenter = experimenter;
    }

    @Override
    public void screenBegins() {
        script = null;
    }

    @Override
    public void trialBegins(PlannedTrial trial) {
        ResponseScript written = ResponseScript.write(mind, trial, screen, seed);
        script = written;
        phases = trial.condition().phases();
        goals = phases.stream().map(each -> goal(each.ending(), trial, written)).toList();
        lapsed = false;
        centerPointer();
    }

    private Goal goal(PhaseEnd ending, PlannedTrial trial, ResponseScript written) {
        if (ending instanceof PhaseEnd.Report report && written.answer() instanceof ReportTrial answer) {
            double direction = trial.direction(
                    report.feature(),
                    answer.response(report.feature()).orElseThrow().radians());
            double radiusPx =
                    scenes.band(report).map(Figure.Ring::radiusPx).orElse(REACH_DVA * screen.pixelsPerDegree());
            return new Goal(radiusPx * Math.cos(direction), radiusPx * Math.sin(direction));
        }
        return new Goal(0, 0);
    }

    @Override
    public void phaseBegins(int index) {
        phase = index;
        frame = 0;
        if (phases.get(index).gated()) {
            centerPointer();
        }
    }

    @Override
    public void poll(InputState into) {
        experimenter.poll(into);
        if (script == null) {
            into.press(Key.SPACE);
        } else {
            act(script, into);
            lapse(script, into);
            frame++;
        }
        into.point(xPx, yPx);
    }

    private void act(ResponseScript playing, InputState into) {
        PhaseEnd ending = phases.get(phase).ending();
        int framesLeft = playing.actFrames().get(phase) - frame;
        if (ending instanceof PhaseEnd.Movement && framesLeft == 0) {
            xPx += FIRST_MOVEMENT_PX;
        } else if (ending instanceof PhaseEnd.Choice keys
                && framesLeft == 0
                && playing.answer() instanceof QuadTrial quad) {
            into.press(Key.of(quad.aLessSimilar() ? keys.a() : keys.b()));
        } else if (ending instanceof PhaseEnd.Report report) {
            boolean saccade = report.dwellSeconds().isPresent();
            if (framesLeft <= 0) {
                xPx = goals.get(phase).xPx();
                yPx = goals.get(phase).yPx();
                into.click();
            } else if (!saccade) {
                // A hand glides there; an eye jumps.
                xPx += (goals.get(phase).xPx() - xPx) / (framesLeft + 1);
                yPx += (goals.get(phase).yPx() - yPx) / (framesLeft + 1);
            }
        }
    }

    private void lapse(ResponseScript playing, InputState into) {
        if (playing.lapse().isEmpty()) {
            return;
        }
        ResponseScript.Lapse lapse = playing.lapse().get();
        // The eyes come back when nothing is gated any more, in case no tracker was watching.
        lapsed = (lapsed && phases.get(phase).gated()) || (phase == lapse.phase() && frame >= lapse.frame());
        if (lapsed && lapse.blink()) {
            into.blink();
        } else if (lapsed) {
            xPx = strayPx;
        }
    }

    @Override
    public void centerPointer() {
        xPx = 0;
        yPx = 0;
    }

    @Override
    public OptionalInt nextTyped() {
        return experimenter.nextTyped();
    }

    @Override
    public boolean mustStop() {
        return experimenter.mustStop();
    }
}
