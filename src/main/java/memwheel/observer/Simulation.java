package memwheel.observer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.schedule.Schedule;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.RowWriter;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.Participant;
import memwheel.running.journal.SessionKind;
import memwheel.trials.Labels;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** The trials of a whole session as a model would answer them, without stepping through its frames. */
public final class Simulation {
    private static final int MOST_PARTICIPANTS = 10_000;

    private Simulation() {}

    /** One session for each of so many participants, who are numbered from 1. */
    public static TrialTable study(Experiment experiment, ObserverModel model, int participants, long seed) {
        if (participants < 1 || participants > MOST_PARTICIPANTS) {
            throw new InputException(
                    "participants", participants + " is out of range", "give 1 to " + MOST_PARTICIPANTS);
        }
        return TrialTable.of(IntStream.rangeClosed(1, participants)
                .mapToObj(id ->
                        participant(experiment, model, Integer.toString(id), seed, OptionalInt.empty(), Labels.NONE))
                .flatMap(List::stream)
                .toList());
    }

    /**
     * One simulated participant's trial table, marked as simulated.
     *
     * @param trials how many to give, from as many sessions as that takes; absent for one whole session
     * @param groups further columns, which are the same on every trial
     */
    public static List<Trial> participant(
            Experiment experiment, ObserverModel model, String id, long seed, OptionalInt trials, Labels groups) {
        Experiment own = experiment.forParticipant(
                new Participant(Participant.numberIn(id).orElse(1), Map.of()));
        List<Trial> rows = new ArrayList<>();
        int session = 0;
        int completed = 0;
        do {
            session++;
            long sessionSeed = Seeds.derive(seed, id, session);
            Labels origin = new Labels(
                            List.of("session", "session_kind", "experiment"),
                            List.of(Integer.toString(session), SessionKind.SIMULATED.label(), experiment.name()))
                    .withAll(groups);
            Schedule schedule =
                    new Schedule(own, sessionSeed, OptionalInt.of(trials.orElse(Integer.MAX_VALUE) - completed));
            while (!schedule.isFinished()) {
                PlannedTrial trial = schedule.next();
                Scoresheet answers = model.answer(trial, Seeds.stream(sessionSeed, "observer", trial.attempt()));
                schedule.complete(answers);
                if (!trial.practice()) {
                    Labels labels = PlannedTrial.labels(
                            origin,
                            trial.block(),
                            trial.number(),
                            trial.condition()
                                    .setting()
                                    .columns(Optional.empty())
                                    .asMap());
                    RowWriter.rows(answers)
                            .forEach(row -> rows.add(row.toTrial(
                                    id,
                                    trial.number(),
                                    trial.condition().task(),
                                    trial.circularCue(),
                                    labels,
                                    Labels.NONE)));
                }
            }
            completed += schedule.completed();
        } while (completed < trials.orElse(0));
        return rows;
    }
}
