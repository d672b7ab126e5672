package memwheel.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import memwheel.files.AtomicFile;
import memwheel.files.InputException;
import memwheel.session.Session;
import memwheel.session.records.Attempt;
import memwheel.session.records.Recorder;
import memwheel.session.records.SampleLog;
import memwheel.trials.TrialCsv;
import org.jspecify.annotations.Nullable;

/** A session folder that is open for writing. The journal is the source of truth, and is forced to disk line by line. */
public final class SessionWriter implements Recorder, Closeable {
    private record OpenFiles(LineFile journal, LineFile flips, LineFile gaze) {}

    private final Path folder;
    private final FolderLock lock;
    private @Nullable SessionHeader header;
    private @Nullable OpenFiles files;

    /** The disk filled, but the attempt was saved from the reserve. The session must stop at the next chance. */
    private @Nullable IOException diskFull;

    private SessionWriter(Path folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Takes a folder for a new session, proving that it can be written. */
    public static SessionWriter create(Path folder) {
        refuseIfUsed(folder);
        SessionWriter writer = take(folder);
        // Once more under the lock, in case a short run came and went meanwhile.
        if (StoredSession.isSession(folder)) {
            writer.close();
            refuseIfUsed(folder);
        }
        return writer;
    }

    /** Takes a folder, which may hold a session to resume. */
    public static SessionWriter take(Path folder) {
        try {
            Files.createDirectories(folder);
            FolderLock lock = FolderLock.take(folder);
            try {
                lock.reserveSpace();
            } catch (IOException e) {
                lock.close();
                throw e;
            }
            return new SessionWriter(folder, lock);
        } catch (IOException e) {
            throw SessionFolder.unwritable(folder, e);
        }
    }

    private static void refuseIfUsed(Path folder) {
        for (String name : List.of(
                SessionFolder.HEADER,
                SessionFolder.JOURNAL,
                SessionFolder.TRIALS,
                SessionFolder.FLIPS,
                SessionFolder.GAZE)) {
            if (Files.exists(folder.resolve(name))) {
                throw new InputException(
                        folder.toString(),
                        "this folder already has a " + name + ", and a session is never overwritten",
                        "choose another --out, or carry on with 'memwheel resume'");
            }
        }
    }

    public Path folder() {
        return folder;
    }

    /** Adds a run to a session, and opens its files. */
    public void begin(SessionHeader soFar, SessionHeader.Run run) throws IOException {
        write(soFar.withRuns(
                Stream.concat(soFar.runs().stream(), Stream.of(run)).toList()));
        // If this run were killed, an earlier run's table would pass for the whole session's.
        Files.deleteIfExists(folder.resolve(SessionFolder.TRIALS));
        Path journal = folder.resolve(SessionFolder.JOURNAL);
        if (Files.exists(journal) && !StoredSession.open(folder).tornLastLine()) {
            LineFile.endLastLine(journal);
        }
        files = new OpenFiles(
                new LineFile(journal),
                log(SessionFolder.FLIPS, SampleLog.FLIPS),
                log(SessionFolder.GAZE, SampleLog.GAZE));
    }

    private LineFile log(String name, List<String> columns) throws IOException {
        LineFile file = new LineFile(folder.resolve(name));
        if (file.isEmpty()) {
            file.append(LogCsv.header(columns));
        }
        return file;
    }

    @Override
    public void save(Attempt attempt) throws IOException {
        LineFile journal = Objects.requireNonNull(files).journal();
        String line = Json.MAPPER.writeValueAsString(attempt) + "\n";
        try {
            journal.append(line);
        } catch (IOException e) {
            diskFull = e;
            lock.releaseSpace();
            journal.append(line);
        }
        journal.force();
    }

    @Override
    public void save(SampleLog flips, SampleLog gaze) throws IOException {
        Objects.requireNonNull(files).flips().append(LogCsv.rows(flips));
        files.gaze().append(LogCsv.rows(gaze));
        if (diskFull != null) {
            throw diskFull;
        }
    }

    /** Notes how the run ended, and writes the trial table, if the run could begin. */
    public void end(Session.End how, List<String> warnings) throws IOException {
        if (files == null) {
            return;
        }
        lock.releaseSpace();
        // The table first: a session that is marked as finished is never written to again.
        tabulate();
        List<SessionHeader.Run> runs =
                new ArrayList<>(Objects.requireNonNull(header).runs());
        runs.set(runs.size() - 1, runs.get(runs.size() - 1).ended(how, warnings));
        write(header.withRuns(runs));
    }

    public void tabulateIfMissing() throws IOException {
        if (!Files.exists(folder.resolve(SessionFolder.TRIALS))) {
            tabulate();
        }
    }

    /** Builds {@code trials.csv} from the journal. */
    private void tabulate() throws IOException {
        TrialCsv.write(StoredSession.open(folder).trials(), folder.resolve(SessionFolder.TRIALS));
    }

    private void write(SessionHeader updated) throws IOException {
        header = updated;
        String json = Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(updated);
        AtomicFile.write(folder.resolve(SessionFolder.HEADER), out -> out.write(json + "\n"));
    }

    /** Closes the files. A folder in which nothing was run is removed, so that it uses up no session number. */
    @Override
    public void close() {
        try {
            if (files != null) {
                for (LineFile file : List.of(files.journal(), files.flips(), files.gaze())) {
                    file.close();
                }
            }
            if (StoredSession.isSession(folder)) {
                lock.close();
            } else {
                lock.closeAndRemove();
                if (String.valueOf(folder.getFileName()).startsWith("ses-")) {
                    Files.delete(folder);
                }
            }
        } catch (DirectoryNotEmptyException usersOwnFiles) {
            // Then the folder is not ours to remove.
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
