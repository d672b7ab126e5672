package memwheel.observer;

import java.util.List;
import java.util.OptionalInt;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.session.devices.Input;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.devices.Key;
import memwheel.running.session.scenes.SceneBuilder;
import memwheel.running.session.steps.SessionListener;
import memwheel.running.session.steps.SimulatedHand;
import org.jspecify.annotations.Nullable;

/** A simulated participant in a session. It follows its script with its hand, and now and then its eyes stray. */
public final class Observer implements Input, SessionListener {
    private final ObserverModel model;
    private final Screen screen;
    private final SimulatedHand hand;
    private final double strayPx;
    private final long seed;
    private final Input experimenter;
    private final Button pageKey;
    private Button wanted;
    private List<Phase> phases = List.of();
    private @Nullable ResponseScript script;
    private boolean lapsed;

    /** A pause is the experimenter's to end. */
    private boolean held;

    /** One that a rule makes is not, since nobody may be there. */
    private boolean skips;

    /** The experimenter's own keys still work, so that a simulated session in a window can be ended. */
    public Observer(ObserverModel model, Experiment experiment, Rig rig, long seed, Input experimenter) {
        this.model = model;
        this.screen = rig.screen();
        this.hand = new SimulatedHand(new SceneBuilder(experiment, rig));
        this.strayPx = 1.5 * screen.radiusPx(experiment.fixation().radius());
        this.seed = seed;
        pageKey = experiment.screens().keys().get(0);
        wanted = pageKey;
        this.experimenter = experimenter;
    }

    @Override
    public void screenBegins(String text) {
        script = null;
        wanted = pageKey;
        skips = false;
    }

    @Override
    public void awaitsExperimenter(String rule) {
        skips = true;
    }

    @Override
    public void awaits(Button key) {
        wanted = key;
    }

    @Override
    public Runnable prepare(PlannedTrial trial) {
        ResponseScript written = ResponseScript.write(model, trial, screen, seed);
        Runnable takeUp = hand.learn(written.answers(), written.actFrames());
        return () -> {
            script = written;
            phases = trial.condition().phases();
            takeUp.run();
            lapsed = false;
            held = false;
        };
    }

    @Override
    public void phaseBegins(int index) {
        hand.phaseBegins(index);
        if (phases.get(index).gated()) {
            centerPointer();
        }
    }

    @Override
    public void poll(InputState into) {
        experimenter.poll(into);
        held |= into.pressed(Key.PAUSE);
        if (script == null && skips) {
            into.press(Key.SKIP);
        } else if (script == null && !held) {
            into.press(wanted);
        } else if (script != null) {
            hand.act(into);
            if (script.lapse().isPresent()) {
                lapse(script.lapse().get(), into);
            }
        }
        hand.point(into);
    }

    private void lapse(ResponseScript.Lapse lapse, InputState into) {
        // The eyes come back when nothing is gated any more, in case no tracker was watching.
        lapsed = (lapsed && phases.get(hand.phase()).gated())
                || (hand.phase() == lapse.phase() && hand.frames() > lapse.frame());
        if (lapsed && lapse.blink()) {
            into.blink();
        } else if (lapsed) {
            hand.moveTo(strayPx, 0);
        }
    }

    @Override
    public void centerPointer() {
        hand.moveTo(0, 0);
    }

    @Override
    public OptionalInt nextTyped(boolean anyScript) {
        return experimenter.nextTyped(anyScript);
    }

    @Override
    public boolean mustStop() {
        return experimenter.mustStop();
    }
}
