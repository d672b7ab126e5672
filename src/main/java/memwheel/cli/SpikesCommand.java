package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.SpikeAnalysis;
import memwheel.workflow.Inputs;
import memwheel.workflow.fitting.SpikesWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "spikes",
        description = "Find where swap errors arise in neurons that were recorded during retro-pro.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  memwheel spikes data/sub-m1/ses-1 --times spikes.csv",
            "  memwheel spikes trials.csv --counts delay2.mat --delay 2"
        })
final class SpikesCommand extends Subcommand {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "The session, or its trial table. Several each need a recording, in the same order.")
    private List<Path> inputs;

    @Option(
            names = "--times",
            paramLabel = "FILE",
            description = "Spike times: unit, trial, time and, if known, region.")
    private List<Path> times = new ArrayList<>();

    @Option(
            names = "--counts",
            paramLabel = "FILE",
            description = "Binned counts: a row for each trial, a column for each unit.")
    private List<Path> counts = new ArrayList<>();

    @Option(names = "--delay", paramLabel = "1|2", description = "The delay in which the counts were taken.")
    private Optional<Integer> delay = Optional.empty();

    @Option(names = "--draws", paramLabel = "N", description = "Draws of each of the four chains (default: 400).")
    private int draws = SpikeAnalysis.DEFAULT_DRAWS;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the draws (default: 1).")
    private long seed = 1;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: spikes).")
    private Path folder = Path.of("spikes");

    @Mixin
    private ReadingFlags readingFlags;

    @Override
    void run(Terminal terminal) throws IOException {
        if (times.isEmpty() == counts.isEmpty() || counts.isEmpty() != delay.isEmpty()) {
            throw new InputException(
                    "the recording",
                    "it is not clear what it is",
                    "give --times FILE, or --counts FILE with --delay 1 or 2");
        }
        List<Path> recordings = times.isEmpty() ? counts : times;
        if (recordings.size() != inputs.size()) {
            throw new InputException(
                    "the recordings",
                    "there are " + recordings.size() + " for " + Wording.count(inputs.size(), "session"),
                    "give one for each session, in the same order");
        }
        List<Inputs> read = new ArrayList<>();
        for (Path input : inputs) {
            read.add(readingFlags.read(List.of(input), terminal));
        }
        SpikesWorkflow.runAll(
                recordings.stream()
                        .map(recording -> new SpikesWorkflow(recording, delay.map(SpikesCommand::delay), draws, seed))
                        .toList(),
                read,
                folder,
                Terminal.command(spec),
                terminal);
    }

    static Delay delay(int number) {
        return Stream.of(Delay.values())
                .filter(each -> each.number() == number)
                .findFirst()
                .orElseThrow(() -> new InputException("--delay", "there is no delay " + number, "give 1 or 2"));
    }
}
