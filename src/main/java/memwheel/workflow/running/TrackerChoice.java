package memwheel.workflow.running;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.gaze.Tracker;
import memwheel.gaze.eyelink.EyelinkTracker;
import memwheel.gaze.mouse.MouseTracker;
import memwheel.gaze.replay.AscFile;
import memwheel.gaze.replay.GazeRecording;
import memwheel.gaze.replay.ReplayTracker;
import memwheel.journal.RunOptions;
import memwheel.rig.Rig;
import memwheel.session.devices.InputState;

/** The tracker that {@code --tracker} or the rig names, checked as far as it can be before anything is opened. */
@FunctionalInterface
public interface TrackerChoice {
    String REPLAY = "replay:";

    /** Opens the tracker. An EyeLink's own data file goes to {@code dataFile}. */
    Tracker open(Stage stage, InputState pointer, Path dataFile);

    /** The name that a session stores. A simulated participant has no eyes for the rig's own tracker to follow. */
    static String name(Optional<String> flag, Rig rig, boolean simulated) {
        if (flag.isEmpty()) {
            return simulated ? "mouse" : rig.tracker().kind().name().toLowerCase(Locale.ROOT);
        }
        String given = flag.get();
        return given.startsWith(REPLAY)
                ? REPLAY
                        + Path.of(given.substring(REPLAY.length()))
                                .toAbsolutePath()
                                .normalize()
                : given.toLowerCase(Locale.ROOT);
    }

    static TrackerChoice of(RunOptions options, Rig rig, Experiment experiment) {
        String name = options.tracker();
        if (name.startsWith(REPLAY)) {
            Path file = Path.of(name.substring(REPLAY.length()));
            GazeRecording recording = AscFile.read(file);
            return (stage, pointer, dataFile) -> new ReplayTracker(
                    recording, String.valueOf(file.getFileName()), stage.rig().screen(), stage.clock());
        }
        return switch (name) {
            case "mouse" -> (stage, pointer, dataFile) -> new MouseTracker(pointer);
            case "none" -> none(experiment);
            case "eyelink" -> eyelink(rig, options.headless());
            default ->
                throw new InputException(
                        "--tracker",
                        "'" + name + "' is not a tracker",
                        Spelling.suggest(name, List.of("mouse", "eyelink", "replay:FILE", "none")));
        };
    }

    private static TrackerChoice none(Experiment experiment) {
        boolean byGaze = experiment.conditions().stream()
                .flatMap(condition -> condition.phases().stream())
                .anyMatch(phase -> phase.ending() instanceof PhaseEnd.Report report
                        && report.dwellSeconds().isPresent());
        if (byGaze) {
            throw new InputException(
                    experiment.name(),
                    "its response is given by gaze, and there is no tracker",
                    "use --tracker eyelink or mouse");
        }
        return (stage, pointer, dataFile) -> Tracker.NONE;
    }

    private static TrackerChoice eyelink(Rig rig, boolean headless) {
        if (headless) {
            throw new InputException(
                    "--tracker eyelink", "an EyeLink needs a window and real time", "leave out --headless");
        }
        EyelinkTracker.requireLibrary(rig.tracker());
        if (rig.tracker().address().isEmpty()) {
            throw new InputException(
                    "--tracker eyelink",
                    "the rig gives no address for it",
                    "use --rig with a file like calibration/example-lab.yaml");
        }
        return (stage, pointer, dataFile) ->
                EyelinkTracker.connect(rig.tracker(), stage.rig().screen(), stage.clock(), dataFile);
    }
}
