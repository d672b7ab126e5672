package memwheel.workflow.running;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.display.Storyboard;
import memwheel.display.Typeface;
import memwheel.display.Window;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.gaze.Clock;
import memwheel.rig.Rig;
import memwheel.workflow.Feedback;
import memwheel.workflow.results.Results;

/** Checks an experiment against a rig, and draws a storyboard of one trial of each condition. */
public final class CheckWorkflow {
    private CheckWorkflow() {}

    public static void run(Experiment design, Rig rig, Path folder, Feedback feedback) throws IOException {
        Preflight.checkFitPlan(design);
        Typeface typeface = Preflight.checkFontAndImages(design);
        new DesignSummary(design, rig, feedback).print();
        try (Window window = Window.open(Window.Mode.HIDDEN, 1, typeface, Clock.startingAt(0))) {
            Storyboard storyboard = new Storyboard(design, rig);
            Set<String> taken = new HashSet<>();
            List<String> names = design.conditions().stream()
                    .map(condition -> fileName(design, condition, taken))
                    .toList();
            Results.in(folder, "check", names, List.of()).write(drafts -> {
                for (int i = 0; i < names.size(); i++) {
                    storyboard.write(window, design.conditions().get(i), drafts.resolve(names.get(i)));
                }
            });
            feedback.result("\nStoryboards");
            names.forEach(name -> feedback.result("  " + folder.resolve(name)));
        } catch (Window.Unavailable e) {
            feedback.warning("no storyboard was drawn, since " + e.getMessage()
                    + "; on a server, start this command with xvfb-run");
        }
    }

    /** The experiment's name and the condition's levels, in characters that suit any system, and unlike any before. */
    private static String fileName(Experiment design, Condition condition, Set<String> taken) {
        String stem = Stream.concat(Stream.of(design.name()), condition.levels().values().stream())
                .map(part -> part.replaceAll("[^\\p{Alnum}.-]+", "-"))
                .collect(Collectors.joining("_"));
        return (taken.add(stem) ? stem : stem + "_" + design.conditions().indexOf(condition)) + ".png";
    }
}
