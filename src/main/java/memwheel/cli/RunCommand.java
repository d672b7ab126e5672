package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.running.experiment.Experiment;
import memwheel.workflow.running.SessionRequest;
import memwheel.workflow.running.SessionWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run a session of an experiment, and fit its models when it ends.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel run dual-report-location-cue --participant p01 --rig lab.yaml",
            "  memwheel run memory-color --participant sim --observer neural --headless"
        })
final class RunCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Mixin
    private ParticipantFlags who;

    @Mixin
    private SessionFlags flags;

    @Option(names = "--out", paramLabel = "DIR", description = "The session's folder (default: data/sub-ID/ses-N).")
    private Optional<Path> out = Optional.empty();

    @Override
    void run(Terminal terminal) throws IOException {
        Experiment design = experiment.load(terminal);
        SessionRequest request = flags.session(design, who, out, terminal);
        exitWith(ExitStatus.of(SessionWorkflow.begin(request, terminal)));
    }
}
