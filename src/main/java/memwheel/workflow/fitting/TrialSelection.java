package memwheel.workflow.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.analysis.measures.ChanceTest;
import memwheel.fitting.plan.FitRequest;
import memwheel.io.Dataset;
import memwheel.quality.ExclusionRules;
import memwheel.quality.Screening;
import memwheel.running.journal.SessionKind;
import memwheel.trials.Feature;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * The trials that are fitted, and those that must be fitted apart.
 *
 * @param data the inputs, without any pilots and simulations that were left out
 * @param table the trials of those, without the sessions and the people that were excluded
 * @param chance the tests of everyone, since a paper must report those of the people that it excluded
 * @param apart columns that split the fits whatever was asked, since their trials must not be pooled
 */
public record TrialSelection(
        Dataset data, TrialTable table, List<ChanceTest> chance, Screening screening, List<String> apart) {
    static final String KIND = "session_kind";
    static final String EXPERIMENT = "experiment";

    /** As {@code memwheel fit} chooses: without pilots beside real sessions, and with experiments apart. */
    static TrialSelection of(Dataset all, FitRequest request, Consumer<String> notices) {
        TrialSelection kept = exactly(withoutRehearsals(all, notices), request, notices);
        List<String> apart = Stream.of(KIND, EXPERIMENT)
                .filter(column -> valuesMeet(
                        kept.table,
                        column,
                        column.equals(EXPERIMENT) && request.models().isPresent()))
                .toList();
        apart.forEach(column -> notices.accept(
                "the inputs hold different " + (column.equals(KIND) ? "pilot and simulated sessions" : "experiments")
                        + ", which are fitted apart, as with --by " + column));
        return new TrialSelection(kept.data, kept.table, kept.chance, kept.screening, apart);
    }

    /** Leaves out only what the request excludes. */
    static TrialSelection exactly(Dataset data, FitRequest request, Consumer<String> notices) {
        Screening screening = Screening.of(data, ExclusionRules.parse(request.exclude()), request.threads());
        TrialTable screened = screening.kept(data.table());
        screening.account().ifPresent(notices);
        List<ChanceTest> chance = ChanceTest.of(screened);
        return request.excludeChance()
                ? new TrialSelection(
                        data,
                        withoutGuessers(screened, chance, notices),
                        chance,
                        screening.without(guessers(chance)),
                        List.of())
                : new TrialSelection(data, screened, chance, screening, List.of());
    }

    private static Dataset withoutRehearsals(Dataset all, Consumer<String> notices) {
        if (all.table().trials().stream().noneMatch(trial -> is(SessionKind.REAL, trial))) {
            return all;
        }
        Dataset kept = all;
        for (SessionKind kind : List.of(SessionKind.PILOT, SessionKind.SIMULATED)) {
            long count = all.table().trials().stream()
                    .filter(trial -> is(kind, trial))
                    .count();
            if (count > 0) {
                kept = kept.where(trial -> !is(kind, trial));
                notices.accept("left out " + Wording.count(count, kind.label() + " trial")
                        + ", since there are real sessions; --where session_kind=" + kind.label()
                        + " fits those instead");
            }
        }
        return kept;
    }

    private static boolean is(SessionKind kind, Trial trial) {
        return trial.value(KIND).equalsIgnoreCase(kind.label());
    }

    private static List<String> guessers(List<ChanceTest> chance) {
        return chance.stream()
                .filter(ChanceTest::atChance)
                .map(ChanceTest::id)
                .distinct()
                .toList();
    }

    private static TrialTable withoutGuessers(TrialTable all, List<ChanceTest> chance, Consumer<String> notices) {
        List<String> guessers = guessers(chance);
        TrialTable kept = all.where(trial -> !guessers.contains(trial.id()));
        if (kept.size() == 0) {
            throw new InputException(
                    "--exclude-chance", "every participant is at chance", "check the units and the columns");
        }
        notices.accept(
                guessers.isEmpty()
                        ? "no participant was excluded, since none was at chance over all their trials"
                        : "excluded " + Wording.count(guessers.size(), "participant")
                                + " who could not be told from guessing: " + String.join(", ", guessers));
        return kept;
    }

    /**
     * Whether different values of a column meet in reports of one feature in one task.
     *
     * @param choicesJoin whether choices may join the reports of another value; otherwise they count as the same task
     */
    private static boolean valuesMeet(TrialTable table, String column, boolean choicesJoin) {
        record Place(Task task, Feature feature) {}
        Function<Trial, Task> task =
                trial -> !choicesJoin && Task.CHOICES.contains(trial.task()) ? Task.MEMORY : trial.task();
        Map<Place, String> first = new HashMap<>();
        return table.trials().stream()
                .anyMatch(trial -> trial.features().stream()
                        .map(feature -> first.computeIfAbsent(
                                new Place(task.apply(trial), feature), place -> trial.value(column)))
                        .anyMatch(value -> !value.equals(trial.value(column))));
    }
}
