package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.experiment.Experiment;
import memwheel.journal.RunOptions;
import memwheel.rig.Rig;
import memwheel.rig.TrackerSettings;
import memwheel.workflow.running.SessionRequest;
import memwheel.workflow.running.SessionWorkflow;
import memwheel.workflow.running.TrackerChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run a session of an experiment, and fit its models when it ends.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel run dual-report-location-cue --participant p01 --rig lab.yaml",
            "  memwheel run memory-color --participant sim --observer neural --headless"
        })
final class RunCommand extends Subcommand {
    @Mixin
    private ExperimentArgument experiment;

    @Option(names = "--participant", required = true, paramLabel = "ID", description = "Who takes part.")
    private String participant;

    @Option(
            names = "--number",
            paramLabel = "N",
            description = "The participant's number, for counterbalancing (default: the one in the id).")
    private Optional<Integer> number = Optional.empty();

    @Option(
            names = "--form",
            paramLabel = "NAME=VALUE",
            description = "An answer to the experiment's form. The rest are asked in the window.")
    private Map<String, String> form = new LinkedHashMap<>();

    @Mixin
    private RigOption rigOption;

    @Option(
            names = "--tracker",
            paramLabel = "KIND",
            description = "mouse, eyelink, replay:FILE or none, in place of the rig's.")
    private Optional<String> tracker = Optional.empty();

    @Option(
            names = "--eye",
            paramLabel = "EYE",
            description = "left, right or best: the eye to follow, in place of the rig's.")
    private Optional<TrackerSettings.Eye> eye = Optional.empty();

    @Option(
            names = "--observer",
            paramLabel = "MODEL",
            description = "Simulate the participant: perfect, guessing, reversed, hasty, or MODEL[:name=value,...].")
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
    void run(Terminal terminal) throws IOException {
        Experiment design = experiment.load(terminal);
        Rig rig = rigOption.read(terminal);
        RunOptions options = new RunOptions(
                TrackerChoice.name(tracker, rig, observer.isPresent()),
                eye,
                observer,
                headless,
                windowed,
                trials.map(OptionalInt::of).orElse(OptionalInt.empty()),
                !noFit);
        SessionRequest request =
                new SessionRequest(design, rig, options, participant, number, form, seed, out, ignoreTiming);
        exitWith(ExitStatus.of(SessionWorkflow.begin(request, terminal)));
    }
}
