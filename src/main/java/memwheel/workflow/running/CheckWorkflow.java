package memwheel.workflow.running;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.running.display.PictureFile;
import memwheel.running.display.Storyboard;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.experiment.DesignWarnings;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.Page;
import memwheel.running.experiment.schedule.DryRun;
import memwheel.running.experiment.stimuli.Stimulus;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.gaze.Clock;
import memwheel.running.rig.Rig;
import memwheel.running.session.steps.PerfectRun;
import memwheel.workflow.Feedback;
import memwheel.workflow.results.Results;

/** Checks an experiment against a rig, and draws a storyboard of one trial of each condition. */
public final class CheckWorkflow {
    private CheckWorkflow() {}

    public static void run(Experiment file, Rig rig, Path folder, Feedback feedback) throws IOException {
        Experiment design = DryRun.of(file);
        Preflight.checkFitPlan(design);
        Typeface typeface = Preflight.checkFont(design);
        List<Experiment> versions = design.versions().toList();
        PictureFile.checkAll(versions.stream()
                .flatMap(version -> version.pictures().stream())
                .distinct()
                .toList());
        versions.stream().skip(1).forEach(DryRun::of);
        List<String> sometimesLost = PerfectRun.check(design, rig);
        new DesignSummary(design, rig, feedback).print();
        sometimesLost.forEach(feedback::warning);
        versions.stream()
                .flatMap(version ->
                        Stream.concat(DesignWarnings.of(version).stream(), SwapWarnings.of(version).stream()))
                .distinct()
                .forEach(feedback::warning);
        try (Window window = Window.open(Window.Mode.HIDDEN, 1, typeface, Clock.startingAt(0))) {
            List<Condition> drawn = distinctTrials(design);
            Storyboard storyboard = new Storyboard(design, rig, drawn);
            Set<String> taken = new HashSet<>();
            Stream<String> ofPages = Stream.of(design.name() + "_pages.png")
                    .filter(any -> design.pages().anyMatch(Page::isIllustrated));
            List<String> names = Stream.concat(
                            drawn.stream().map(condition -> fileName(design, condition, taken)), ofPages)
                    .toList();
            Results.in(folder, "check", names, List.of()).write(drafts -> {
                for (int i = 0; i < names.size(); i++) {
                    if (i < drawn.size()) {
                        storyboard.write(window, drawn.get(i), drafts.resolve(names.get(i)));
                    } else {
                        storyboard.writePages(window, drafts.resolve(names.get(i)));
                    }
                }
            });
            feedback.result("\nStoryboards");
            names.forEach(name -> feedback.result("  " + folder.resolve(name)));
        } catch (Window.Unavailable e) {
            feedback.warning("no storyboard was drawn, since " + e.getMessage()
                    + "; on a server, start this command with xvfb-run");
        }
    }

    /** Every condition, unless they are a table's rows, and any other trial that has other phases or stimuli than those. */
    private static List<Condition> distinctTrials(Experiment design) {
        Function<Condition, List<String>> outline = condition -> condition.phases().stream()
                .map(phase ->
                        phase.name() + phase.show().stream().map(Stimulus::name).toList())
                .distinct()
                .toList();
        List<Condition> drawn = new ArrayList<>(design.conditions().stream()
                .filter(condition -> condition.levels().get(Factors.TABLE_ROW).isEmpty())
                .toList());
        Set<List<String>> seen = drawn.stream().map(outline).collect(Collectors.toCollection(HashSet::new));
        design.variants().stream()
                .filter(condition -> seen.add(outline.apply(condition)))
                .forEach(drawn::add);
        return drawn;
    }

    /** The experiment's name and the condition's levels, in characters that suit any system, and unlike any before. */
    private static String fileName(Experiment design, Condition condition, Set<String> taken) {
        String row = condition.levels().get(Factors.TABLE_ROW);
        Stream<String> levels = row.isEmpty() ? condition.levels().values().stream() : Stream.of("row-" + row);
        String stem = Stream.concat(Stream.of(design.name(), condition.setting().practice() ? "practice" : ""), levels)
                .filter(part -> !part.isEmpty())
                .map(part -> part.replaceAll("[^\\p{Alnum}.-]+", "-"))
                .collect(Collectors.joining("_"));
        String name = taken.contains(stem) ? stem + "_" + taken.size() : stem;
        taken.add(name);
        return name + ".png";
    }
}
