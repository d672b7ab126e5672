package memwheel.io.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import memwheel.files.TextRow;

/** Holds back the rows that may sum up a table. If trials follow them they were trials too, and are passed on. */
final class SummaryRows {
    private static final Set<String> OPENINGS =
            Set.of("total", "totals", "grand total", "sum", "mean", "average", "median");

    /** These may be a participant's initials, so they count only under one of the openings, and once each. */
    private static final Set<String> SEQUELS =
            Set.of("sd", "std", "stdev", "se", "sem", "var", "variance", "min", "max", "count", "n");

    private static final int MOST_OPENINGS = 3;

    private final Consumer<TextRow> trials;
    private final List<TextRow> held = new ArrayList<>();
    private final Set<String> sequels = new HashSet<>();

    /** Whether such a word has turned out to name a condition. */
    private boolean mistaken;

    SummaryRows(Consumer<TextRow> trials) {
        this.trials = trials;
    }

    void offer(TextRow row) {
        if (!mistaken && sumsUp(row.cells().get(0).toLowerCase(Locale.ROOT))) {
            held.add(row);
            return;
        }
        if (!held.isEmpty()) {
            mistaken = true;
            held.forEach(trials);
            held.clear();
        }
        trials.accept(row);
    }

    /** The rows that no trial has followed. */
    List<TextRow> rows() {
        return held;
    }

    private boolean sumsUp(String word) {
        return OPENINGS.contains(word)
                ? held.size() - sequels.size() < MOST_OPENINGS
                : !held.isEmpty() && SEQUELS.contains(word) && sequels.add(word);
    }
}
