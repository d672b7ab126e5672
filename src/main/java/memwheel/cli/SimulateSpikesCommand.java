package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.spikes.ErrorMechanism;
import memwheel.workflow.Inputs;
import memwheel.workflow.planning.SimulationWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate-spikes",
        description = "Simulate a population with a planted cause of errors, for the trials of a retro-pro session.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExample:",
            "  memwheel simulate-spikes data/sub-m1/ses-1 --mechanism selection --neurons 60 --out simulated-spikes.csv"
        })
final class SimulateSpikesCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = "The session, or its trial table.")
    private Path input;

    @Option(
            names = "--mechanism",
            required = true,
            paramLabel = "KIND",
            description = "none, misbinding, selection, cue or guess.")
    private ErrorMechanism mechanism;

    @Option(names = "--neurons", paramLabel = "N", description = "How many units (default: 100).")
    private int neurons = 100;

    @Option(names = "--delay", paramLabel = "1|2", description = "Write counts in this delay, not spike times.")
    private Optional<Integer> delay = Optional.empty();

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the units and their spikes (default: 1).")
    private long seed = 1;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The CSV file to write.")
    private Path file;

    @Mixin
    private ReadingFlags readingFlags;

    @Override
    void run(Terminal terminal) throws IOException {
        Inputs inputs = readingFlags.read(List.of(input), terminal);
        SimulationWorkflow.spikes(inputs, mechanism, neurons, delay.map(SpikesCommand::delay), seed, file, terminal);
    }
}
