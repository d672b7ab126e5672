package memwheel.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.files.Wording;

/**
 * How one input was read.
 *
 * @param file the file that the trials came from
 * @param format what kind of file it was, in words
 * @param idColumn the header that the participants had there; empty if none
 * @param levels where rows were filtered, the values that its columns had before that, in order
 * @param notes what was taken as what: the columns, the units and the like
 * @param dropped the number of rows left out for each reason
 * @param warnings what may make the reading wrong
 * @param doubts those of the warnings in which the data themselves speak against the reading
 */
public record InputSummary(
        Path file,
        String format,
        int participants,
        int kept,
        String idColumn,
        Map<String, List<String>> levels,
        List<String> notes,
        Map<String, Integer> dropped,
        List<String> warnings,
        List<String> doubts) {
    public InputSummary withDoubt(String doubt) {
        return new InputSummary(
                file,
                format,
                participants,
                kept,
                idColumn,
                levels,
                notes,
                dropped,
                Stream.concat(warnings.stream(), Stream.of(doubt)).toList(),
                Stream.concat(doubts.stream(), Stream.of(doubt)).toList());
    }

    /** The trials kept and dropped, such as {@code 12 participants, 7271 trials kept, 3 dropped (3 with no response)}. */
    public String summary() {
        int total = dropped.values().stream().mapToInt(Integer::intValue).sum();
        String reasons = dropped.entrySet().stream()
                .map(reason -> reason.getValue() + " " + reason.getKey())
                .collect(Collectors.joining(", "));
        return Wording.count(participants, "participant") + ", " + Wording.count(kept, "trial") + " kept, "
                + (total == 0 ? "none dropped" : total + " dropped (" + reasons + ")");
    }
}
