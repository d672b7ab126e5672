package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import memwheel.display.Window;
import memwheel.experiment.Experiment;
import memwheel.files.InputException;
import memwheel.journal.RunOptions;
import memwheel.rig.Rig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code memwheel run}. */
@Command(
        description = "Run a session of an experiment, and fit its models when it ends.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel run dual-report-location-cue --participant p01 --rig lab.yaml",
            "  memwheel run memory-color --participant sim --observer neural --headless"
        })
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ExperimentArgument experiment;

    @Option(names = "--participant", required = true, paramLabel = "ID", description = "Who takes part.")
    private String participant;

    @Mixin
    private RigOption rigOption;

    @Option(
            names = "--tracker",
            paramLabel = "KIND",
            description = "mouse, eyelink, replay:FILE or none, in place of the rig's.")
    private Optional<String> tracker = Optional.empty();

    @Option(
            names = "--observer",
            paramLabel = "MODEL",
            description = "Simulate the participant: perfect, or MODEL[:name=value,...].")
    private Optional<String> observer = Optional.empty();

    @Option(names = "--headless", description = "With --observer: no window, and virtual time.")
    private boolean headless;

    @Option(names = "--windowed", description = "Pilot in a window, not on the full screen.")
    private boolean windowed;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the trials. By default one is drawn, and stored.")
    private Optional<Long> seed = Optional.empty();

    @Option(names = "--trials", paramLabel = "N", description = "End after N completed trials, practice apart.")
    private Optional<Integer> trials = Optional.empty();

    @Option(names = "--out", paramLabel = "DIR", description = "The session's folder (default: data/sub-ID/ses-N).")
    private Optional<Path> out = Optional.empty();

    @Option(names = "--no-fit", description = "Do not fit the models at the end.")
    private boolean noFit;

    @Option(names = "--ignore-timing", description = ResumeCommand.IGNORE_TIMING)
    private boolean ignoreTiming;

    @Override
    public Integer call() throws IOException {
        if (participant.isBlank()) {
            throw new InputException("--participant", "the id is empty", "give one, such as p01");
        } else if (headless && observer.isEmpty()) {
            throw new InputException("--headless", "nobody could see the trials", "add --observer perfect, or a model");
        } else if (headless && windowed) {
            throw new InputException("--headless", "there is no window for --windowed", "use one of the two");
        } else if (trials.orElse(1) < 1) {
            throw new InputException("--trials", trials.get() + " is no number of trials", "give 1 or more");
        }
        Experiment design = experiment.load();
        Rig rig = rigOption.read();
        RunOptions options = new RunOptions(
                TrackerChoice.name(tracker, rig, observer.isPresent()),
                observer,
                headless,
                windowed,
                trials.map(OptionalInt::of).orElse(OptionalInt.empty()),
                !noFit);
        try {
            return Sitting.begin(
                            design,
                            rig,
                            options,
                            participant.strip(),
                            seed.orElseGet(RunCommand::freshSeed),
                            out,
                            ignoreTiming,
                            spec.commandLine())
                    .status();
        } catch (Window.Unavailable e) {
            throw Sitting.noWindow(e);
        }
    }

    /** Short enough to copy by hand, and exact in any program that reads JSON. */
    static long freshSeed() {
        return ThreadLocalRandom.current().nextInt(1_000_000_000);
    }
}
