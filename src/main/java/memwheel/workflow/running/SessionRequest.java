package memwheel.workflow.running;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import memwheel.experiment.Experiment;
import memwheel.experiment.ExperimentFile;
import memwheel.files.InputException;
import memwheel.journal.RunOptions;
import memwheel.rig.Rig;
import memwheel.rig.RigFile;

/**
 * A new session.
 *
 * @param seed absent to draw one
 * @param folder absent for the participant's next one under {@code data}
 * @param ignoreTiming real data are collected even if the sync test fails
 */
public record SessionRequest(
        Experiment experiment,
        Rig rig,
        RunOptions options,
        String participant,
        Optional<Long> seed,
        Optional<Path> folder,
        boolean ignoreTiming) {

    public SessionRequest {
        participant = participant.strip();
        if (participant.isEmpty()) {
            throw new InputException("--participant", "the id is empty", "give one, such as p01");
        } else if (options.headless() && options.observer().isEmpty()) {
            throw new InputException("--headless", "nobody could see the trials", "add --observer perfect, or a model");
        } else if (options.headless() && options.windowed()) {
            throw new InputException("--headless", "there is no window for --windowed", "use one of the two");
        } else if (options.trials().orElse(1) < 1) {
            throw new InputException(
                    "--trials", options.trials().getAsInt() + " is no number of trials", "give 1 or more");
        }
    }

    /** With the bundled rig and the mouse: a pilot, or with an observer a simulation that needs no window. */
    public static SessionRequest withoutALab(
            String experiment,
            Optional<String> observer,
            String participant,
            Optional<Long> seed,
            Optional<Path> folder,
            boolean fit) {
        RunOptions options = new RunOptions(
                "mouse", Optional.empty(), observer, observer.isPresent(), false, OptionalInt.empty(), fit);
        return new SessionRequest(
                ExperimentFile.load(experiment), RigFile.bundled(), options, participant, seed, folder, false);
    }
}
