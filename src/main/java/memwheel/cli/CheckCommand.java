package memwheel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.display.Storyboard;
import memwheel.display.Typeface;
import memwheel.display.Window;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.gaze.Clock;
import memwheel.rig.Rig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code memwheel check}. */
@Command(
        description = "Check an experiment against a rig, and draw a storyboard of one trial of each condition.",
        sortOptions = false,
        footer = {"%nExample:", "  memwheel check dual-report-location-cue --rig lab.yaml"})
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ExperimentArgument experiment;

    @Mixin
    private RigOption rigOption;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the storyboards go (default: storyboards).")
    private Path out = Path.of("storyboards");

    @Override
    public Integer call() throws IOException {
        Experiment design = experiment.load();
        Rig rig = rigOption.read();
        Preflight.checkFitPlan(design);
        Typeface typeface = Preflight.checkFontAndImages(design);
        new DesignSummary(design, rig, spec.commandLine().getOut()).print();
        try (Window window = Window.open(Window.Mode.HIDDEN, 1, typeface, Clock.startingAt(0))) {
            Files.createDirectories(out);
            spec.commandLine().getOut().println("\nStoryboards");
            Storyboard storyboard = new Storyboard(design, rig);
            Set<String> names = new HashSet<>();
            for (Condition condition : design.conditions()) {
                Path file = out.resolve(fileName(design, condition, names));
                storyboard.write(window, condition, file);
                spec.commandLine().getOut().println("  " + file);
            }
        } catch (Window.Unavailable e) {
            spec.commandLine()
                    .getErr()
                    .println("warning: no storyboard was drawn, since " + e.getMessage()
                            + "; on a server, start this command with xvfb-run");
        }
        return ExitStatus.DONE;
    }

    /** The experiment's name and the condition's levels, in characters that suit any system, and unlike any before. */
    private static String fileName(Experiment design, Condition condition, Set<String> taken) {
        String stem = Stream.concat(Stream.of(design.name()), condition.levels().values().stream())
                .map(part -> part.replaceAll("[^\\p{Alnum}.-]+", "-"))
                .collect(Collectors.joining("_"));
        return (taken.add(stem) ? stem : stem + "_" + design.conditions().indexOf(condition)) + ".png";
    }
}
