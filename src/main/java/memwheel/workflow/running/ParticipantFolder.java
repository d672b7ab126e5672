package memwheel.workflow.running;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.running.journal.SessionHeader;
import memwheel.running.journal.StoredSession;

/**
 * A folder {@code sub-ID}, as the headers of its sessions describe it.
 *
 * @param sessions in the order of their numbers
 * @param faults why any others could not be read
 */
public record ParticipantFolder(Path path, List<Entry> sessions, List<String> faults) {
    public record Entry(Path folder, SessionHeader header) {}

    /** Those in a data folder, which need not exist. */
    public static List<ParticipantFolder> allIn(Path data) {
        return inside(data, "sub-").map(ParticipantFolder::read).toList();
    }

    private static ParticipantFolder read(Path path) {
        List<Entry> sessions = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Path folder : inside(path, "ses-").filter(StoredSession::isSession).toList()) {
            try {
                sessions.add(new Entry(folder, StoredSession.headerOf(folder)));
            } catch (InputException damaged) {
                faults.add(damaged.getMessage());
            }
        }
        return new ParticipantFolder(path, List.copyOf(sessions), List.copyOf(faults));
    }

    private static Stream<Path> inside(Path folder, String prefix) {
        return Stream.of(Objects.requireNonNullElse(
                        folder.toAbsolutePath().toFile().list(), new String[0]))
                .filter(name -> name.startsWith(prefix))
                .sorted(Wording.NATURAL_ORDER)
                .map(folder::resolve)
                .filter(Files::isDirectory);
    }
}
