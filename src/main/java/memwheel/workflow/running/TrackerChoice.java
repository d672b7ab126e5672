package memwheel.workflow.running;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.responses.Device;
import memwheel.running.gaze.Tracker;
import memwheel.running.gaze.eyelink.CalibrationArea;
import memwheel.running.gaze.eyelink.DataFiles;
import memwheel.running.gaze.eyelink.EyelinkTracker;
import memwheel.running.gaze.mouse.MouseTracker;
import memwheel.running.gaze.replay.AscFile;
import memwheel.running.gaze.replay.GazeRecording;
import memwheel.running.gaze.replay.ReplayTracker;
import memwheel.running.journal.RunOptions;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;
import memwheel.running.rig.TrackerSettings;
import memwheel.running.session.devices.InputState;
import memwheel.running.session.scenes.RigFeasibility;

/** The tracker that {@code --tracker} or the rig names, checked as far as it can be before anything is opened. */
@FunctionalInterface
public interface TrackerChoice {
    String REPLAY = "replay:";

    /** Opens the tracker. What is amiss with it, now or later, goes to {@code warnings}, from any thread. */
    Tracker open(Stage stage, InputState pointer, DataFiles files, Consumer<String> warnings);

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
        TrackerSettings settings = rig.tracker().withEye(options.eye());
        if (name.startsWith(REPLAY)) {
            return replay(Path.of(name.substring(REPLAY.length())), settings);
        }
        return switch (name) {
            case "mouse" -> (stage, pointer, files, warnings) -> new MouseTracker(pointer);
            case "none" -> none(experiment);
            case "eyelink" -> eyelink(settings, experiment, options.headless());
            default ->
                throw new InputException(
                        "--tracker",
                        "'" + name + "' is not a tracker",
                        Spelling.suggest(name, List.of("mouse", "eyelink", "replay:FILE", "none")));
        };
    }

    private static TrackerChoice replay(Path file, TrackerSettings settings) {
        List<String> guesses = new ArrayList<>();
        GazeRecording recording = AscFile.read(file, settings.eye(), guesses::add);
        return (stage, pointer, files, warnings) -> {
            guesses.forEach(warnings);
            return new ReplayTracker(
                    recording, String.valueOf(file.getFileName()), stage.rig().screen(), stage.clock());
        };
    }

    private static TrackerChoice none(Experiment experiment) {
        boolean byGaze = experiment.variants().stream()
                .flatMap(condition -> condition.phases().stream())
                .anyMatch(phase -> phase.uses(Device.Gaze.class));
        if (byGaze) {
            throw new InputException(
                    experiment.name(),
                    "its response is given by gaze, and there is no tracker",
                    "use --tracker eyelink or mouse");
        }
        return (stage, pointer, files, warnings) -> Tracker.NONE;
    }

    private static TrackerChoice eyelink(TrackerSettings settings, Experiment experiment, boolean headless) {
        if (headless) {
            throw new InputException(
                    "--tracker eyelink", "an EyeLink needs a window and real time", "leave out --headless");
        }
        EyelinkTracker.requireLibrary(settings);
        if (settings.address().isEmpty()) {
            throw new InputException(
                    "--tracker eyelink",
                    "the rig gives no address for it",
                    "use --rig with a file like calibration/example-lab.yaml");
        }
        return (stage, pointer, files, warnings) -> {
            Screen screen = stage.rig().screen();
            RigFeasibility.Reach reach = new RigFeasibility(experiment, stage.rig()).reach();
            CalibrationArea.warning(screen, reach.acrossPx(), reach.upPx()).ifPresent(warnings);
            CalibrationArea area = CalibrationArea.covering(screen, reach.acrossPx(), reach.upPx());
            return EyelinkTracker.connect(settings, screen, area, stage.clock(), files, warnings);
        };
    }
}
