package memwheel.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import memwheel.files.InputException;
import memwheel.journal.StoredSession;

/** Keeps a simulation from being written over real data. */
final class SimulatedOutput {
    private SimulatedOutput() {}

    /** Makes the file's folder. A file that is there already may be replaced only if it is itself a simulated table. */
    static void prepare(Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (Files.exists(file) && !(Files.isRegularFile(file) && isSimulated(file) && !isSessionsOwn(file, folder))) {
            throw new InputException(
                    "--out " + file, "this exists, and is not an earlier simulation", "give the name of a new file");
        }
        Files.createDirectories(folder);
    }

    private static boolean isSessionsOwn(Path file, Path folder) {
        return StoredSession.isSession(folder) && file.endsWith("trials.csv");
    }

    private static boolean isSimulated(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            String header = in.readLine();
            return header == null
                    || header.endsWith(",simulated")
                    || (header.startsWith("id,session,session_kind,")
                            && in.lines().allMatch(row -> row.contains(",simulated,")));
        }
    }
}
