package memwheel.workflow.visits;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import memwheel.running.experiment.Experiment;
import memwheel.running.journal.RunOptions;
import memwheel.running.journal.SessionKind;
import memwheel.running.rig.Rig;
import memwheel.workflow.running.SessionRequest;

/**
 * How a study's sessions are to be run, for whoever comes.
 *
 * @param form answers, to the study's form or to that of an experiment
 * @param seed of a visit's first session; each further one adds 1
 */
public record VisitRequest(
        StudyProtocol study,
        Rig rig,
        RunOptions options,
        Map<String, String> form,
        Optional<Long> seed,
        boolean ignoreTiming) {

    public VisitRequest {
        if (study.blind()) {
            // Its results go by condition.
            options = new RunOptions(
                    options.tracker(),
                    options.eye(),
                    options.observer(),
                    options.headless(),
                    options.windowed(),
                    options.trials(),
                    false);
        }
    }

    SessionKind kind() {
        return options.kindOn(rig);
    }

    /** @param place among the visit's sessions, from 0 */
    SessionRequest session(Enrolment person, StudyProtocol.Booking booking, int place) {
        Experiment experiment = booking.experiment();
        Map<String, String> answers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        answers.putAll(form);
        answers.putAll(person.form());
        answers.keySet()
                .removeIf(name -> experiment.form().stream()
                        .noneMatch(field -> field.name().equalsIgnoreCase(name)));
        return new SessionRequest(
                experiment,
                rig,
                options,
                person.id(),
                Optional.of(booking.number()).filter(number -> experiment.groups() > 1),
                answers,
                seed.map(first -> first + place),
                Optional.empty(),
                ignoreTiming);
    }
}
