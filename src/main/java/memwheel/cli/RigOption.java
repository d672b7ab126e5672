package memwheel.cli;

import java.nio.file.Path;
import java.util.Optional;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;
import memwheel.workflow.Feedback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --rig} flag of the commands that can do without one. */
final class RigOption {
    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description = "The rig file. Without one, a study's own is used, or else the bundled rig for piloting.")
    private @Nullable Path file;

    Rig read(Feedback feedback) {
        return read(Optional.empty(), feedback);
    }

    /** @param usual the file to use without the flag */
    Rig read(Optional<Path> usual, Feedback feedback) {
        return Optional.ofNullable(file)
                .or(() -> usual)
                .map(given -> RigFile.read(given, feedback::warning))
                .orElseGet(RigFile::bundled);
    }
}
