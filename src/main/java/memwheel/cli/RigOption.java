package memwheel.cli;

import java.nio.file.Path;
import memwheel.rig.Rig;
import memwheel.rig.RigFile;
import memwheel.workflow.Feedback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --rig} flag of the commands that can do without one. */
final class RigOption {
    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description = "The rig file. Without one, the bundled rig for piloting is used.")
    private @Nullable Path file;

    Rig read(Feedback feedback) {
        return file == null ? RigFile.bundled() : RigFile.read(file, feedback::warning);
    }
}
