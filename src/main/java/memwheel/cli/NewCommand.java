package memwheel.cli;

import java.io.IOException;
import memwheel.workflow.running.NewExperimentWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Start an experiment file of your own, from a bundled one.",
        sortOptions = false,
        footer = {"%nExample:", "  memwheel new my-task --from change-detection"})
final class NewCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The new experiment, which is written to NAME.yaml.")
    private String name;

    @Option(
            names = "--from",
            paramLabel = "EXAMPLE",
            completionCandidates = ExperimentArgument.Names.class,
            description = "One of: ${COMPLETION-CANDIDATES} (default: classic-wheel).")
    private String example = "classic-wheel";

    @Override
    void run(Terminal terminal) throws IOException {
        NewExperimentWorkflow.run(name, example, terminal);
    }
}
