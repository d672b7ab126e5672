package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.TrialTable;
import memwheel.workflow.planning.SimulationWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Write the trial table of simulated participants who follow a model.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  memwheel simulate memory-color --model neural:gamma=10,kappa=2 --participants 12 --out simulated.csv"
        })
final class SimulateCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Option(
            names = "--model",
            required = true,
            paramLabel = "MODEL",
            description = "MODEL[:name=value,...]; typical values stand in for the rest.")
    private String model;

    @Option(names = "--participants", paramLabel = "N", description = "How many (default: 1).")
    private int participants = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the trials and responses (default: 1).")
    private long seed = 1;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The CSV file to write.")
    private Path out;

    @Override
    void run(Terminal terminal) throws IOException {
        TrialTable table =
                SimulationWorkflow.trials(experiment.load(), model, ModelRegistry.standard(), participants, seed);
        SimulationWorkflow.write(table, out, terminal);
    }
}
