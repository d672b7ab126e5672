package memwheel.workflow.running;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.running.experiment.variables.FormField;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.journal.RunOptions;
import memwheel.running.journal.SessionKind;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;

/**
 * A new session.
 *
 * @param number for counterbalancing; absent for the one in the id
 * @param form the answers that need not be asked for
 * @param seed absent to draw one
 * @param folder absent for the participant's next one under {@code data}
 * @param ignoreTiming real data are collected even if the sync test fails
 */
public record SessionRequest(
        Experiment experiment,
        Rig rig,
        RunOptions options,
        String participant,
        Optional<Integer> number,
        Map<String, String> form,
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
        } else if (number.isPresent() && experiment.groups() == 1) {
            throw new InputException("--number", experiment.name() + " counterbalances nothing", "leave it out");
        } else if (options.kindOn(rig) == SessionKind.REAL
                && experiment.groups() > 1
                && number.isEmpty()
                && Participant.numberIn(participant).isEmpty()) {
            throw new InputException(
                    "--participant",
                    experiment.name() + " is counterbalanced by the participant's number, and '" + participant
                            + "' has none",
                    "use an id such as p07, or add --number 7");
        }
        form = accepted(form, experiment.form());
    }

    /** The answers as they are stored, once each is known to answer a question. */
    public static Map<String, String> accepted(Map<String, String> given, List<FormField> fields) {
        Map<String, String> answers = new TreeMap<>();
        given.forEach((name, typed) -> {
            FormField field = fields.stream()
                    .filter(each -> each.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "--form " + name,
                            "the form does not ask for this",
                            Spelling.suggest(
                                    name, fields.stream().map(FormField::name).toList())));
            answers.put(
                    field.name(),
                    field.accept(typed)
                            .orElseThrow(() -> new InputException(
                                    "--form " + name, "'" + typed + "' will not do", "give " + field.expected())));
        });
        return answers;
    }

    Participant details() {
        return new Participant(number.orElse(Participant.numberIn(participant).orElse(1)), form);
    }

    Optional<String> numberWarning() {
        return Optional.of(
                        "'" + participant
                                + "' has no number, so this session is counterbalanced as the first participant's; add --number for another")
                .filter(warning -> experiment.groups() > 1
                        && number.isEmpty()
                        && Participant.numberIn(participant).isEmpty());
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
                ExperimentFile.load(experiment),
                RigFile.bundled(),
                options,
                participant,
                Optional.empty(),
                Map.of(),
                seed,
                folder,
                false);
    }
}
