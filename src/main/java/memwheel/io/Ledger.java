package memwheel.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import memwheel.trials.TrialTable;

/** Gathers an {@link Account} while a file is read. */
final class Ledger {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Integer> dropped = new LinkedHashMap<>();

    void note(String note) {
        notes.add(note);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Counts a row that is left out, for a reason that follows a number, such as {@code with no response}. */
    void drop(String reason) {
        dropped.merge(reason, 1, Integer::sum);
    }

    Account close(Path file, String format, TrialTable table) {
        return new Account(
                file,
                format,
                table.ids().size(),
                table.size(),
                List.copyOf(notes),
                Collections.unmodifiableMap(new LinkedHashMap<>(dropped)),
                List.copyOf(warnings));
    }
}
