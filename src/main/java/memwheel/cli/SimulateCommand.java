package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import memwheel.experiment.Experiment;
import memwheel.observer.ObserverModel;
import memwheel.observer.Simulation;
import memwheel.trials.TrialCsv;
import memwheel.trials.TrialTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code memwheel simulate}. */
@Command(
        description = "Write the trial table of simulated participants who follow a model.",
        sortOptions = false,
        footer = {
            "%nExample:",
            "  memwheel simulate memory-color --model neural:gamma=10,kappa=2 --participants 12 --out simulated.csv"
        })
final class SimulateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        Experiment design = experiment.load();
        TrialTable table = Simulation.study(design, ObserverModel.of(model, design), participants, seed);
        SimulatedOutput.prepare(out);
        TrialCsv.write(table, out);
        spec.commandLine().getOut().println("Wrote " + table.size() + " simulated trials to " + out + ".");
        return ExitStatus.DONE;
    }
}
