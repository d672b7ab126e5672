package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.running.rig.RigFile;
import memwheel.workflow.running.SessionWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "resume",
        description = "Carry on with a session that was cut short, with the schedule and options that it had.",
        footer = {"%nExample:", "  memwheel resume data/sub-p01/ses-1"})
final class ResumeCommand extends Subcommand {
    static final String IGNORE_TIMING = "Collect real data even if the sync test fails. The session records this.";

    @Parameters(paramLabel = "SESSION", description = "The session's folder.")
    private Path folder;

    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description = "A rig file with the same screen and mended wiring, such as another port.")
    private Optional<Path> rig = Optional.empty();

    @Option(names = "--ignore-timing", description = IGNORE_TIMING)
    private boolean ignoreTiming;

    @Override
    void run(Terminal terminal) throws IOException {
        exitWith(ExitStatus.of(
                SessionWorkflow.resume(folder, rig.map(RigFile::read), ignoreTiming, Optional.empty(), terminal)));
    }
}
