package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import memwheel.workflow.running.CheckWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Check an experiment against a rig, and draw a storyboard of one trial of each condition.",
        sortOptions = false,
        footer = {"%nExample:", "  memwheel check dual-report-location-cue --rig lab.yaml"})
final class CheckCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Mixin
    private RigOption rigOption;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the storyboards go (default: storyboards).")
    private Path out = Path.of("storyboards");

    @Override
    void run(Terminal terminal) throws IOException {
        CheckWorkflow.run(experiment.load(terminal), rigOption.read(terminal), out, terminal);
    }
}
