package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import memwheel.workflow.planning.MergeWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Make the results of 'power' or 'recover' from the shards in a folder.",
        footer = {"%nExample:", "  memwheel merge power"})
final class MergeCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder that the shards were given with --out.")
    private Path folder = Path.of("");

    @Override
    void run(Terminal terminal) throws IOException {
        MergeWorkflow.run(folder, terminal);
    }
}
