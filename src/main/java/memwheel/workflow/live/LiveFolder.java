package memwheel.workflow.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * The folder {@code .live} among a study's data, from the console's side. A visit writes the same files whether or not
 * anyone reads them, so nothing that befalls a console can reach it.
 */
public record LiveFolder(Path data) {
    static final JsonMapper JSON = new JsonMapper();
    static final String LOCK = "lock";
    static final String STATUS = "status.json";
    static final String FRAME = "frame";
    static final String COMMANDS = "commands.jsonl";

    /** A visit locks one byte to keep other visits out, and another to show that it lives. Looking at that bars nobody. */
    static final long OWNER_BYTE = 0;

    static final long ALIVE_BYTE = 1;

    public Path file(String name) {
        return data.resolve(".live").resolve(name);
    }

    /** The operating system holds the lock, so it goes when a visit is killed. */
    public boolean isRunning() throws IOException {
        try (FileChannel lock = FileChannel.open(file(LOCK), StandardOpenOption.READ)) {
            return lock.tryLock(ALIVE_BYTE, 1, true) == null;
        } catch (NoSuchFileException neverRun) {
            return false;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return true;
        }
    }

    /** That of the running visit, or else of the last. */
    public Optional<LiveStatus> status() throws IOException {
        try {
            return Optional.of(JSON.readValue(Files.readAllBytes(file(STATUS)), LiveStatus.class));
        } catch (NoSuchFileException | JacksonException noneToRead) {
            return Optional.empty();
        }
    }

    public LiveFrame frame() throws IOException {
        return LiveFrame.read(ByteBuffer.wrap(Files.readAllBytes(file(FRAME))));
    }

    public void send(LiveCommand command) throws IOException {
        Files.writeString(file(COMMANDS), JSON.writeValueAsString(command) + "\n", StandardOpenOption.APPEND);
    }
}
