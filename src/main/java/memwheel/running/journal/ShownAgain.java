package memwheel.running.journal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import memwheel.running.experiment.variables.Factors;
import memwheel.running.session.records.Attempt;

/** Finds the trials whose very items the participant had, or may have had, a look at before. */
public final class ShownAgain {
    public static final String COLUMN = "seen_before";

    private ShownAgain() {}

    /**
     * The numbers of those that count. An interrupted trial comes again as it was, and so does an aborted row of a table. A run
     * that was killed left no line for the trial that it was showing, which is the first of the next run.
     */
    static Set<Integer> attemptsIn(List<Attempt> attempts, List<SessionHeader.Run> runs) {
        Set<Integer> begun = new HashSet<>();
        Set<String> rowsBegun = new HashSet<>();
        Set<Integer> again = new HashSet<>();
        int lastRun = 1;
        for (Attempt attempt : attempts) {
            String row = attempt.conditions().getOrDefault(Factors.TABLE_ROW, "");
            String place = row + " in " + attempt.block();
            if (runs.stream()
                    .limit(attempt.run() - 1L)
                    .skip(lastRun - 1L)
                    .anyMatch(run -> run.end().isEmpty())) {
                begun.add(attempt.attempt());
            }
            lastRun = attempt.run();
            if (attempt.counts() && (rowsBegun.contains(place) || begun.contains(attempt.attempt()))) {
                again.add(attempt.attempt());
            } else if (attempt.outcome() == Attempt.Outcome.INTERRUPTED) {
                begun.add(attempt.attempt());
            } else if (attempt.outcome().isRepeated() && !attempt.practice() && !row.isEmpty()) {
                rowsBegun.add(place);
            }
        }
        return again;
    }
}
