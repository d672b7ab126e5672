package memwheel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import memwheel.files.InputException;
import memwheel.io.recordings.SpikeExport;
import memwheel.spikes.ClassifiedTrials;
import memwheel.spikes.Delay;
import memwheel.spikes.ErrorMechanism;
import memwheel.spikes.SimulatedPopulation;
import memwheel.study.Progress;
import memwheel.trials.TrialTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code memwheel simulate-spikes}. */
@Command(
        description = "Simulate a population with a planted cause of errors, for the trials of a retro-pro session.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExample:",
            "  memwheel simulate-spikes data/sub-m1/ses-1 --mechanism selection --neurons 60 --out simulated-spikes.csv"
        })
final class SimulateSpikesCommand implements Callable<Integer> {
    private static final int MOST_NEURONS = 1000;

    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        if (neurons < 2 || neurons > MOST_NEURONS) {
            throw new InputException("--neurons", neurons + " is out of range", "give 2 to " + MOST_NEURONS);
        } else if (file.toAbsolutePath()
                .normalize()
                .equals(input.toAbsolutePath().normalize())) {
            throw new InputException("--out " + file, "this is the input", "give the name of a new file");
        }
        SimulatedOutput.prepare(file);
        PrintWriter out = spec.commandLine().getOut();
        TrialTable table = readingFlags
                .read(List.of(input), out, spec.commandLine().getErr())
                .table();
        // Without onsets there is nothing to give times from, so the counts are of the delay where the mechanism shows.
        Optional<Delay> binned = delay.map(SpikesCommand::delay)
                .or(() -> table.labelNames().contains("onset_delay1")
                        ? Optional.empty()
                        : Optional.of(mechanism.delay()));
        SimulatedPopulation population =
                new SimulatedPopulation(ClassifiedTrials.fit(table, seed, Progress.SILENT), mechanism, neurons, seed);
        SpikeExport.write(
                binned.isPresent() ? population.counts(binned.get()) : population.times(),
                ClassifiedTrials.names(table),
                file);
        out.println("Wrote " + neurons + " simulated units to " + file + ". To analyse them:");
        out.println("  memwheel spikes " + input
                + binned.map(in -> " --counts " + file + " --delay " + in.number())
                        .orElse(" --times " + file));
        return ExitStatus.DONE;
    }
}
