package memwheel.io.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.trials.TrialTable;

/** Gathers an {@link InputSummary} while a file is read. */
public final class ReadingLog {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Map<String, Integer> dropped = new LinkedHashMap<>();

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
                List.copyOf(notes),
                Collections.unmodifiableMap(new LinkedHashMap<>(dropped)),
                List.copyOf(warnings),
                List.copyOf(doubts));
    }
}
