package memwheel.running.experiment.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.running.experiment.phases.Phase;
import memwheel.running.experiment.responses.Prompt;
import memwheel.running.experiment.responses.Question;

/**
 * The responses that make one row of the trial table: the reports of one item, or one choice.
 *
 * @param phases their places in the trial
 * @param wager the phase in which an arc is drawn round them
 */
public record RowPlan(List<Integer> phases, OptionalInt wager) {
    /** The column of the choice that a row is about. */
    public static final String CHOICE = "choice";

    /** A trial with reports has their rows, and its choices are columns of those. */
    public static List<RowPlan> of(List<Phase> trial) {
        List<RowPlan> rows = new ArrayList<>();
        for (int i = 0; i < trial.size(); i++) {
            Optional<Question.Report> report = trial.get(i).asks(Question.Report.class);
            if (report.filter(Question.Report::startsRow).isPresent()) {
                rows.add(new RowPlan(List.of(i), OptionalInt.empty()));
            } else if (report.isPresent()) {
                RowPlan row = rows.remove(rows.size() - 1);
                rows.add(new RowPlan(
                        Stream.concat(row.phases.stream(), Stream.of(i)).toList(), row.wager));
            } else if (trial.get(i).asks(Question.Wager.class).isPresent()) {
                rows.add(new RowPlan(rows.remove(rows.size() - 1).phases, OptionalInt.of(i)));
            }
        }
        return rows.isEmpty() ? choices(trial) : List.copyOf(rows);
    }

    /**
     * Reports from a menu come before other choices, and either before those that have another name. Of the first such kind, those
     * that have a right answer make rows; if none has one, the first phase does.
     */
    private static List<RowPlan> choices(List<Phase> trial) {
        List<Integer> unnamed = IntStream.range(0, trial.size())
                .filter(i -> trial.get(i)
                        .prompt()
                        .filter(prompt -> !prompt.asksForValue())
                        .isPresent())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> rank(trial.get(i).prompt().orElseThrow()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .findFirst()
                .orElse(List.of());
        boolean judged = unnamed.stream().anyMatch(i -> Condition.hasRightAnswer(trial.get(i)));
        return unnamed.stream()
                .filter(i -> judged
                        ? Condition.hasRightAnswer(trial.get(i))
                        : trial.get(i).name().equals(trial.get(unnamed.get(0)).name()))
                .map(i -> new RowPlan(List.of(i), OptionalInt.empty()))
                .toList();
    }

    private static int rank(Prompt choice) {
        return (isOnTheSide(choice) ? 2 : 0) + (choice.question() instanceof Question.Discrete ? 0 : 1);
    }

    /** Whether a choice has columns under a name of its own. */
    public static boolean isOnTheSide(Prompt prompt) {
        return !prompt.asksForValue() && !prompt.column().orElse(CHOICE).equals(CHOICE);
    }

    /** The phase after which it is judged and rewarded. */
    int last() {
        return Math.max(phases.get(phases.size() - 1), wager.orElse(0));
    }
}
