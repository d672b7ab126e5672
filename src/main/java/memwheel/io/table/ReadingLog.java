package memwheel.io.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.trials.TrialTable;

/** Gathers an {@link InputSummary} while a file is read. */
public final class ReadingLog {
    private static final int MOST_LEVELS = 100;

    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Map<String, Integer> dropped = new LinkedHashMap<>();

    private final Map<String, List<String>> levels = new HashMap<>();
    private String idColumn = "";

    public void idsFrom(String header) {
        idColumn = header;
    }

    /** Keeps the order of a column's values before any rows are left out, if they are few enough to be levels. */
    public void levelsOf(String column, Stream<String> values) {
        List<String> distinct = values.distinct().limit(MOST_LEVELS + 1).toList();
        if (distinct.size() <= MOST_LEVELS) {
            levels.putIfAbsent(column, distinct);
        }
    }

    public void note(String note) {
        notes.add(note);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns that the data themselves speak against the way they were read. */
    public void doubt(String warning) {
        warnings.add(warning);
        doubts.add(warning);
    }

    /** Takes over the warnings of a part that was read by itself. */
    public void warnAs(ReadingLog part) {
        warnings.addAll(part.warnings);
    }

    /** Counts a row that is left out, for a reason that follows a number, such as {@code with no response}. */
    public void drop(String reason) {
        dropped.merge(reason, 1, Integer::sum);
    }

    public InputSummary close(Path file, String format, TrialTable table) {
        return new InputSummary(
                file,
                format,
                table.ids().size(),
                table.size(),
                idColumn,
                Map.copyOf(levels),
                List.copyOf(notes),
                Collections.unmodifiableMap(new LinkedHashMap<>(dropped)),
                List.copyOf(warnings),
                List.copyOf(doubts));
    }
}
