package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import memwheel.workflow.ExportWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Write trials as a trial table, a MATLAB file for the Bays toolbox, or a BIDS data set, or their events as a table.",
        sortOptions = false,
        footer = {"", "Example:", "  memwheel export data/ --format bids --out study-bids"})
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "A table, a session folder or a folder of them.")
    private List<Path> inputs;

    @Option(names = "--format", required = true, paramLabel = "csv|mat|bids|events", description = "What to write.")
    private ExportWorkflow.Format format;

    @Option(names = "--out", required = true, paramLabel = "PATH", description = "The file, or for bids a new folder.")
    private Path out;

    @Mixin
    private ReadingFlags readingFlags;

    @Override
    void run(Terminal terminal) throws IOException {
        ExportWorkflow.run(readingFlags.read(inputs, terminal), format, out, terminal);
    }
}
