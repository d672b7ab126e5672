package memwheel.running.session.steps;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.responses.Button;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Screen;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.ChoiceAreas;
import memwheel.running.session.scenes.ResponseField;
import memwheel.running.session.scenes.SceneBuilder;

/** Gives set answers with the pointer, the keys and the scroll wheel, which a session reads like anyone's. */
public final class SimulatedHand {
    private static final double FIRST_MOVEMENT_PX = 5;

    /** A saccade that can be corrected goes this share of the way, and the correction follows so much later than its dwell. */
    private static final double UNDERSHOOT = 0.85;

    private static final double CORRECTION_SECONDS = 0.1;

    /**
     * What it does in one phase.
     *
     * @param frame when it moves, clicks or presses
     * @param goal where the pointer or gaze goes
     * @param held a key that is held, or for a dial absent
     * @param turns the frames for which that is held, the signed notches, or the frames until a saccade is corrected
     */
    private record Act(
            int frame, Optional<ResponseField.Point> goal, Optional<Button> button, Optional<Button> held, int turns) {}

    private final SceneBuilder scenes;
    private List<Phase> phases = List.of();
    private List<Act> acts = List.of();
    private int phase;
    private int frame;
    private double xPx;
    private double yPx;

    public SimulatedHand(SceneBuilder scenes) {
        this.scenes = scenes;
    }

    /** Works out a trial, in each phase of which it acts so many frames after the onset. What is returned takes that trial up. */
    public Runnable learn(Scoresheet answers, List<Integer> actFrames) {
        List<Phase> its = answers.plan().condition().phases();
        List<Act> learnt = IntStream.range(0, its.size())
                .mapToObj(index -> act(answers, index, actFrames.get(index)))
                .toList();
        return () -> {
            phases = its;
            acts = learnt;
            moveTo(0, 0);
        };
    }

    private Act act(Scoresheet answers, int index, int at) {
        if (!answers.isAnswered(index)) {
            return new Act(
                    at,
                    Optional.empty(),
                    answers.plan().phase(index).buttons().stream().findFirst(),
                    Optional.empty(),
                    0);
        }
        Prompt prompt = answers.prompt(index);
        int option = answers.option(index);
        Optional<Button> button = prompt.buttons().stream()
                .skip(option)
                .limit(1)
                .flatMap(List::stream)
                .findFirst();
        if (!prompt.asksForValue()) {
            return new Act(
                    at,
                    ChoiceAreas.of(answers, index, scenes).pointFor(option),
                    button.or(() -> Optional.of(Button.CLICK).filter(click -> option != prompt.withheld())),
                    Optional.empty(),
                    0);
        }
        Screen screen = scenes.rig().screen();
        double way = Angles.difference(answers.value(index), answers.start(index));
        if (prompt.device() instanceof Device.HeldKeys keys) {
            int frames = (int) Math.round(Math.abs(way) / keys.perSecond() * screen.refreshHz());
            return new Act(
                    keys.releases() ? at + Math.max(1, frames) + 1 : Math.max(at, frames + 2),
                    Optional.empty(),
                    button,
                    Optional.of(way > 0 ? keys.more() : keys.less()),
                    keys.releases() ? Math.max(1, frames) : frames);
        } else if (prompt.device() instanceof Device.Dial dial) {
            return new Act(Math.max(at, 2), Optional.empty(), button, Optional.empty(), (int)
                    Math.round(way / dial.perNotch()));
        }
        return new Act(
                at,
                Optional.of(ResponseField.of(answers, index, answers.chosen(index), screen)
                        .pointFor(answers.value(index))),
                button,
                Optional.empty(),
                prompt.device() instanceof Device.Gaze gaze && gaze.saccades() > 1
                        ? screen.frames(gaze.dwellSeconds() + CORRECTION_SECONDS)
                        : 0);
    }

    public void phaseBegins(int index) {
        phase = index;
        frame = 0;
    }

    /** Acts for one frame. It allocates nothing. */
    public void act(InputState into) {
        Act act = acts.get(phase);
        PhaseEnd ending = phases.get(phase).ending();
        int framesLeft = act.frame() - frame;
        boolean saccade =
                ending instanceof PhaseEnd.Answer answer && answer.prompt().device() instanceof Device.Gaze;
        if (ending instanceof PhaseEnd.Movement && framesLeft == 0) {
            xPx += FIRST_MOVEMENT_PX;
        } else if (act.goal().isPresent() && framesLeft <= 0) {
            double share = -framesLeft < act.turns() ? UNDERSHOOT : 1;
            moveTo(share * act.goal().get().xPx(), share * act.goal().get().yPx());
        } else if (act.goal().isPresent() && !saccade) {
            // A hand glides there; an eye jumps.
            moveTo(
                    xPx + (act.goal().get().xPx() - xPx) / (framesLeft + 1),
                    yPx + (act.goal().get().yPx() - yPx) / (framesLeft + 1));
        } else if (act.held().isPresent()
                && (act.button().isEmpty()
                        ? framesLeft > 0 && framesLeft <= act.turns()
                        : frame > 0 && frame <= act.turns())) {
            into.hold(act.held().get());
        } else if (act.held().isEmpty() && !saccade && frame > 0 && framesLeft > 0) {
            into.scroll(notchesBy(act, frame) - notchesBy(act, frame - 1));
        }
        if (framesLeft <= 0 && act.button().isPresent()) {
            into.press(act.button().get());
        }
        frame++;
    }

    private static int notchesBy(Act act, int frame) {
        return act.turns() * frame / Math.max(1, act.frame() - 1);
    }

    public void moveTo(double x, double y) {
        xPx = x;
        yPx = y;
    }

    public void point(InputState into) {
        into.point(xPx, yPx);
    }

    public int phase() {
        return phase;
    }

    /** The frames of this phase on which it has acted. */
    public int frames() {
        return frame;
    }
}
