package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import memwheel.rig.RigFile;
import memwheel.workflow.running.SessionWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code memwheel resume}. */
@Command(
        name = "resume",
        description = "Carry on with a session that was cut short, with the schedule and options that it had.",
        footer = {"%nExample:", "  memwheel resume data/sub-p01/ses-1"})
final class ResumeCommand implements Callable<Integer> {
    static final String IGNORE_TIMING = "Collect real data even if the sync test fails. The session records this.";

    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        return ExitStatus.of(SessionWorkflow.resume(folder, rig.map(RigFile::read), ignoreTiming, Terminal.of(spec)));
    }
}
