package memwheel.observer;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.phases.PhaseEnd;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Screen;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What a simulated participant will do on one attempt, and when. It depends on the seed and the attempt alone.
 *
 *
 * @param actFrames for each phase, how many frames after its onset the participant moves, clicks or presses
 * @param lapse a loss of fixation, if there is to be one
 */
public record ResponseScript(Scoresheet answers, List<Integer> actFrames, Optional<Lapse> lapse) {
    /** The share of gated trials on which a model's gaze strays, or it shuts its eyes. */
    private static final double LAPSE_RATE = 0.04;

    /** From this frame of this phase on, gaze is away or the eyes are shut. */
    public record Lapse(int phase, int frame, boolean blink) {}

    public static ResponseScript write(ObserverModel model, PlannedTrial trial, Screen screen, long seed) {
        UniformRandomProvider random = Seeds.stream(seed, "observer", trial.attempt());
        Scoresheet answer = model.answer(trial, random);
        model.answerTheRest(answer, Seeds.stream(seed, "observer", trial.attempt(), "unasked"));
        List<Phase> phases = trial.condition().phases();
        List<Integer> actFrames = IntStream.range(0, phases.size())
                .mapToObj(phase -> actFrames(answer, phase, screen, random))
                .toList();
        int[] gated = IntStream.range(0, phases.size())
                .filter(phase -> phases.get(phase).gated() && trial.frames(phase, screen) > 0)
                .toArray();
        if (model.isPerfect() || gated.length == 0 || random.nextDouble() >= LAPSE_RATE) {
            return new ResponseScript(answer, actFrames, Optional.empty());
        }
        int phase = gated[random.nextInt(gated.length)];
        return new ResponseScript(
                answer,
                actFrames,
                Optional.of(new Lapse(phase, random.nextInt(trial.frames(phase, screen)), random.nextInt(4) == 0)));
    }

    private static int actFrames(Scoresheet answers, int index, Screen screen, UniformRandomProvider random) {
        Phase phase = answers.plan().phase(index);
        if (phase.ending() instanceof PhaseEnd.Movement) {
            // An answer whose time is set includes the wait for this movement.
            return Double.isNaN(answers.rtSeconds(index + 1)) ? screen.frames(random.nextDouble(0.25, 0.8)) : 1;
        }
        double seconds = answers.rtSeconds(index) - answers.plan().condition().waitSeconds(index);
        int frames = screen.frames(Double.isNaN(seconds) ? Faults.usualSeconds(phase, random) : seconds);
        int spanFrames = answers.plan().frames(index, screen);
        // It keeps well within a time limit.
        return spanFrames > 0 ? Math.max(1, Math.min(frames, spanFrames / 2)) : frames;
    }
}
