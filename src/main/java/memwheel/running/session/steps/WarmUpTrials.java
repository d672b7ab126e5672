package memwheel.running.session.steps;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import memwheel.circular.Seeds;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;
import memwheel.running.scene.Scene;
import memwheel.running.session.devices.Display;
import memwheel.running.session.records.TrialMessages;
import memwheel.running.session.scenes.PointerPlace;
import memwheel.running.session.scenes.SceneBuilder;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Runs each condition's trial out of sight before the first real one, so that its code is loaded and compiled by then.
 */
public final class WarmUpTrials {
    /** Enough calls for the compiler to have taken up every method of the frame loop. */
    private static final int FRAMES = 30_000;

    private static final int MOST_DRAWN = 200;
    private static final int ACT_FRAME = 60;

    private WarmUpTrials() {}

    public static void run(Experiment experiment, SceneBuilder scenes) {
        Rehearsal rehearsal = new Rehearsal(experiment, scenes, ACT_FRAME, FRAMES);
        List<Condition> variants = new ArrayList<>(experiment.variants());
        ListSampler.shuffle(Seeds.stream(0, "rehearsal"), variants);
        for (int i = 0; !rehearsal.isOver(); i++) {
            PlannedTrial plan = PlannedTrial.sample(variants.get(i % variants.size()), Seeds.stream(0, "rehearsal", i));
            // What is done off the render thread is rehearsed too, or the first short trials would wait for it.
            TrialMessages.closing(rehearsal.play(plan).attempt(), "");
        }
    }

    /**
     * Compiles every shader and reads every shape now, so that a bad one cannot end the session half way. Each kind of figure is
     * drawn once out of sight, so that the driver has met it.
     */
    public static void draw(Experiment experiment, SceneBuilder scenes, Display display) {
        Set<Object> kinds = new HashSet<>();
        for (Condition condition :
                experiment.variants().stream().limit(MOST_DRAWN).toList()) {
            Scoresheet sheet = new Scoresheet(PlannedTrial.sample(condition, Seeds.stream(0, "rehearsal")));
            for (int phase = 0; phase < condition.phases().size(); phase++) {
                for (Figure figure : scenes.display(
                                sheet.plan().phase(phase).stimuli(), sheet, phase, 0, new PointerPlace(), List.of())
                        .figures()) {
                    if (kinds.add(figure instanceof Figure.Pattern pattern ? pattern.shader() : figure.getClass())) {
                        display.draw(new Scene(
                                0, List.of(new Mark(figure, 0)), scenes.rig().colorimetry()));
                    } else if (!(figure instanceof Figure.Image)) {
                        display.prepare(figure);
                    }
                }
            }
        }
    }
}
