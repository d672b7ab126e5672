package memwheel.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.running.experiment.Experiment;
import memwheel.running.journal.RunOptions;
import memwheel.running.rig.Rig;
import memwheel.running.rig.TrackerSettings;
import memwheel.workflow.Feedback;
import memwheel.workflow.running.SessionRequest;
import memwheel.workflow.running.TrackerChoice;
import memwheel.workflow.visits.StudyProtocol;
import memwheel.workflow.visits.VisitRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a session is run, for every command that starts one. */
final class SessionFlags {
    @Option(
            names = "--form",
            paramLabel = "NAME=VALUE",
            description = "An answer to the participant's form. The rest are asked in the window.")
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

    @Option(names = "--no-fit", description = "Do not fit the models at the end.")
    private boolean noFit;

    @Option(names = "--ignore-timing", description = ResumeCommand.IGNORE_TIMING)
    private boolean ignoreTiming;

    SessionRequest session(Experiment experiment, ParticipantFlags who, Optional<Path> folder, Feedback feedback) {
        Rig rig = rigOption.read(feedback);
        return new SessionRequest(experiment, rig, options(rig), who.id, who.number, form, seed, folder, ignoreTiming);
    }

    VisitRequest visit(StudyProtocol study, Feedback feedback) {
        Rig rig = rigOption.read(study.rig(), feedback);
        return new VisitRequest(study, rig, options(rig), form, seed, ignoreTiming);
    }

    private RunOptions options(Rig rig) {
        return new RunOptions(
                TrackerChoice.name(tracker, rig, observer.isPresent()),
                eye,
                observer,
                headless,
                windowed,
                trials.map(OptionalInt::of).orElse(OptionalInt.empty()),
                !noFit);
    }
}
